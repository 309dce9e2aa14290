// The types and formats of a Table Schema whose values stay text, each with the pattern that checks it.

export interface TextForm {
  name: string;
  regex: string;
  expected: { en: string; fr: string };
  /** For `gazflux sample`. */
  example: string;
  /** What the pattern cannot check. */
  unchecked?: string;
}

const raw = String.raw;
const ATOM = raw`[^\s@.,;:"()<>\[\]\\]+`;
const LABEL = raw`[\p{L}\d]([\p{L}\d-]*[\p{L}\d])?`;
const LONGITUDE = raw`\s*[+-]?(180(\.0*)?|(1[0-7]\d|\d?\d)(\.\d*)?)\s*`;
const LATITUDE = raw`\s*[+-]?(90(\.0*)?|[0-8]?\d(\.\d*)?)\s*`;
const LEAP_YEAR = raw`\d\d(0[48]|[2468][048]|[13579][26])|([02468][048]|[13579][26])00`;
const DAY = raw`(\d{4}-((0[1-9]|1[0-2])-(0[1-9]|1\d|2[0-8])|(0[13-9]|1[0-2])-(29|30)|(0[13578]|1[02])-31)|(${LEAP_YEAR})-02-29)`;
const TIME = raw`(([01]\d|2[0-3]):[0-5]\d:[0-5]\d([.,]\d+)?|24:00:00)(Z|[+-]([01]\d|2[0-3])(:?[0-5]\d)?)?`;
const AMOUNT = raw`\d+([.,]\d+)?`;

const form = (name: string, regex: string, example: string, en: string, fr: string, unchecked?: string): TextForm => ({
  name,
  regex,
  expected: { en, fr },
  example,
  ...(unchecked && { unchecked }),
});
const IN_JSON = "that its content is valid JSON";
const object = form("JsonObject", raw`\s*\{[\s\S]*\}\s*`, "{}", "a JSON object", "un objet JSON", IN_JSON);

/** By the type, or the type and its format. */
export const TEXT_FORMS: Readonly<Record<string, TextForm>> = {
  "string email": form(
    "Email",
    raw`${ATOM}(\.${ATOM})*@(${LABEL}\.)+[\p{L}\d-]*[\p{L}\d]\p{L}`,
    "contact@example.org",
    "an e-mail address",
    "une adresse électronique",
  ),
  "string uri": form(
    "Uri",
    raw`[A-Za-z][A-Za-z\d+.-]*:.*`,
    "https://example.org/",
    "a URI, with its scheme",
    "une URI, avec son protocole",
  ),
  "string uuid": form(
    "Uuid",
    raw`[\dA-Fa-f]{8}(-?[\dA-Fa-f]{4}){3}-?[\dA-Fa-f]{12}`,
    "123e4567-e89b-42d3-a456-426614174000",
    "a UUID",
    "un UUID",
  ),
  "string binary": form(
    "Base64",
    raw`([A-Za-z\d+/]{4})*([A-Za-z\d+/]{2}==|[A-Za-z\d+/]{3}=)?`,
    "Z2F6",
    "Base64",
    "du Base64",
  ),
  // A spec's timestamp always has a time zone, and its other times never have.
  datetime: form(
    "DateTime",
    `${DAY}[T ]${TIME}`,
    "2024-03-31T06:30:00Z",
    "a date and a time, as in 2024-03-31T06:30:00Z",
    "une date et une heure, comme 2024-03-31T06:30:00Z",
  ),
  time: form("Time", TIME, "06:30:00", "a time, as in 06:30:00", "une heure, comme 06:30:00"),
  duration: form(
    "Duration",
    raw`[+-]?P(${AMOUNT}[YMWD])+(T(${AMOUNT}[HMS])*)?|[+-]?PT(${AMOUNT}[HMS])+`,
    "PT30M",
    "a duration, as in P1DT2H",
    "une durée, comme P1DT2H",
  ),
  geopoint: form("Point", `${LONGITUDE},${LATITUDE}`, "7.75, 48.58", "longitude, latitude", "longitude, latitude"),
  "geopoint array": form(
    "PointArray",
    raw`\s*\[${LONGITUDE},${LATITUDE}\]\s*`,
    "[7.75, 48.58]",
    "[longitude, latitude]",
    "[longitude, latitude]",
  ),
  "geopoint object": form(
    "PointObject",
    raw`\s*\{\s*("lon"\s*:${LONGITUDE},\s*"lat"\s*:${LATITUDE}|"lat"\s*:${LATITUDE},\s*"lon"\s*:${LONGITUDE})\}\s*`,
    '{"lon": 7.75, "lat": 48.58}',
    "an object with lon and lat",
    "un objet avec lon et lat",
  ),
  array: form("JsonArray", raw`\s*\[[\s\S]*\]\s*`, "[]", "a JSON array", "un tableau JSON", IN_JSON),
  object,
  geojson: { ...object, unchecked: "that its content is valid GeoJSON" },
  "geojson topojson": { ...object, unchecked: "that its content is valid TopoJSON" },
};

// The rules of docs/in-force.md for the lines of one key, as runtime/in-force/judge-key.ts has them. The views call this
// function only for a key that has a correction, a deletion or several readings.

/** The doubts that it gives, numbered from 1. */
export const KEY_DOUBTS: readonly string[] = ["several", "ambiguous", "no-original"];

/**
 * Each array has an item for each line, in order. A variant is an array of texts, as a text. A null meter means that
 * there is no span. The result has a row for each line: whether it is in force, its doubt, and the number of the
 * original that it replaces in its own file. Each is 0 if not.
 */
export const JUDGE_KEY = `FUNCTION gazflux.judge_key(
  files integer[], lines integer[], actions text[], variants text[], meters text[], starts numeric[], ends numeric[]
) RETURNS integer[] LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE SET jit = off AS $$
DECLARE
  total integer := cardinality(files);
  verdicts integer[] := array_fill(0, ARRAY[total, 3]);
  -- A reading is known by the place of its first original. Null for a line that fits several.
  readings integer[];
  first_original integer := array_position(actions, 'original');
  -- By reading: its last line, whether that was deleted, and its last original that was not.
  lasts integer[] := array_fill(0, ARRAY[total]);
  deleted boolean[] := array_fill(false, ARRAY[total]);
  originals integer[] := lasts;
  early boolean[] := deleted;
  standing integer[] := '{}';
  file_start integer := 1;
  reading integer;
  other integer;
  is_sound boolean;
BEGIN
  readings := array_fill(coalesce(first_original, 1), ARRAY[total]);
  FOR place IN 1..total LOOP
    CONTINUE WHEN actions[place] <> 'original' OR variants[place] = variants[first_original];
    -- A line goes to the reading that shares the largest subset of its variant.
    readings := ARRAY(
      SELECT DISTINCT ON (at) CASE WHEN min(lowest) = max(highest) THEN min(first_at) END
      FROM (
        SELECT at, size, min(at) FILTER (WHERE is_original) OVER alike AS first_at,
          min(variant) FILTER (WHERE is_original) OVER alike AS lowest,
          max(variant) FILTER (WHERE is_original) OVER alike AS highest
        FROM (
          SELECT at::integer, action = 'original' AS is_original, variant COLLATE "C", variant::text[] AS fields
          FROM unnest(actions, variants) WITH ORDINALITY AS line (action, variant, at) OFFSET 0
        ) AS line,
        generate_series(0, (1 << cardinality(fields)) - 1) AS subset,
        LATERAL (
          SELECT count(*) AS size, array_agg(value) COLLATE "C" AS part
          FROM unnest(fields) WITH ORDINALITY AS field (value, rank) WHERE subset >> (rank::integer - 1) & 1 = 1
        ) AS shared
        WINDOW alike AS (PARTITION BY subset, part)
      ) AS agreement
      WHERE first_at IS NOT NULL GROUP BY at, size ORDER BY at, size DESC);
    EXIT;
  END LOOP;

  FOR file_end IN 1..total LOOP
    CONTINUE WHEN files[file_end] = files[file_end + 1];
    -- Distributors cancel and replace in either order, so the deletions of earlier files' lines go first.
    FOR pass IN 1..2 LOOP
      FOR place IN file_start..file_end LOOP
        reading := readings[place];
        other := lasts[reading];
        IF reading IS NULL THEN
          verdicts[place][2] := 2;
        ELSIF actions[place] <> 'deletion' THEN
          CONTINUE WHEN pass = 1;
          IF actions[place] = 'original' THEN
            IF originals[reading] >= file_start THEN verdicts[place][3] := lines[originals[reading]]; END IF;
            originals[reading] := place;
          END IF;
          lasts[reading] := place;
          deleted[reading] := false;
        ELSIF other > 0 AND meters[place] IS NOT DISTINCT FROM meters[other]
          AND starts[place] IS NOT DISTINCT FROM starts[other] AND ends[place] IS NOT DISTINCT FROM ends[other] THEN
          CONTINUE WHEN early[place] OR (pass = 1 AND deleted[reading]);
          early[place] := true;
          deleted[reading] := true;
          originals[reading] := 0;
        ELSIF pass = 2 AND NOT early[place] THEN
          verdicts[place][2] := 2;
        END IF;
      END LOOP;
    END LOOP;
    file_start := file_end + 1;
  END LOOP;

  FOR place IN 1..total LOOP
    IF first_original IS NULL THEN verdicts[place][2] := 3; END IF;
    IF lasts[readings[place]] = place AND NOT deleted[readings[place]] THEN standing := array_append(standing, place); END IF;
  END LOOP;
  is_sound := cardinality(standing) < 2;
  IF NOT is_sound THEN
    -- A span that ends before its start has passed zero. An end that is not known could be anywhere.
    SELECT (count(DISTINCT meter) = 1 OR count(DISTINCT first_file) = 1) AND NOT bool_or(overlaps_previous) INTO is_sound
    FROM (
      SELECT meter, first_file, row_number() OVER along > 1 AND coalesce(low < lag(high) OVER along, true) AS overlaps_previous
      FROM (
        SELECT coalesce(own_meter, at::text) AS meter, files[own_reading] AS first_file, own_start, own_end
        FROM unnest(readings, meters, starts, ends) WITH ORDINALITY AS line (own_reading, own_meter, own_start, own_end, at)
        WHERE lasts[own_reading] = at AND NOT deleted[own_reading]
      ) AS line,
      LATERAL (
        SELECT own_start AS low, CASE WHEN own_end < own_start THEN NULL ELSE own_end END AS high
        UNION ALL SELECT NULL, own_end WHERE own_end < own_start
      ) AS stretch
      WINDOW along AS (PARTITION BY meter ORDER BY low NULLS FIRST, high NULLS LAST)
    ) AS stretches;
  END IF;
  FOREACH other IN ARRAY standing LOOP
    IF NOT is_sound THEN verdicts[other][2] := 1; END IF;
    IF is_sound OR files[other] = files[standing[cardinality(standing)]] THEN verdicts[other][1] := 1; END IF;
  END LOOP;
  RETURN verdicts;
END $$`;

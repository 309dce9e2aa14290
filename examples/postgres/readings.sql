-- Run after the generated table, stbg_rejj_01_3. Safe to run again.

CREATE TABLE IF NOT EXISTS flux_file (
  id integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  name text NOT NULL,
  distributor text NOT NULL,
  contract text NOT NULL,
  created timestamp NOT NULL,
  sequence integer NOT NULL,
  part integer NOT NULL,
  digest text,
  UNIQUE (distributor, contract, created, sequence, part)
);

ALTER TABLE stbg_rejj_01_3
  ADD COLUMN IF NOT EXISTS file_id integer NOT NULL REFERENCES flux_file,
  ADD COLUMN IF NOT EXISTS line integer NOT NULL;

-- ASSUMPTION, to confirm with the distributor: the guide does not say how a corrected (C) or deleted (A) line is
-- matched to the one that it replaces. Here it has the same PCE, meter, gas day and reason, so the two readings of a
-- meter change both stand. The last line wins, in the order of the headers and not of loading.
CREATE OR REPLACE VIEW reading_in_force AS
SELECT * FROM (
  SELECT DISTINCT ON ("identifiantPce", "matriculeCompteur", "journeeGaziere", "raisonReleve") reading.*
  FROM stbg_rejj_01_3 AS reading JOIN flux_file AS file ON file.id = reading.file_id
  ORDER BY "identifiantPce", "matriculeCompteur", "journeeGaziere", "raisonReleve",
    file.created DESC, file.sequence DESC, file.part DESC, reading.line DESC
) AS latest
WHERE "typeReleve" <> 'A';

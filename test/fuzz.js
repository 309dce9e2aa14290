// npm run fuzz [-- MINUTES]: the property tests with new seeds, until the time is up or one fails.

import { spawnSync } from "node:child_process";
import { randomInt } from "node:crypto";

const TESTS = ["test/runtime/properties", "test/generator/import/pdf", "test/generator/import/authors"];
const EFFORT = 10;
const end = Date.now() + Number(process.argv[2] ?? 10) * 60_000;
let rounds = 0;
do {
  const env = { ...process.env, FUZZ_SEED: String(randomInt(2 ** 31)), FUZZ_EFFORT: String(EFFORT) };
  const { status } = spawnSync(
    process.execPath,
    ["node_modules/vitest/vitest.mjs", "run", "--reporter=dot", ...TESTS],
    { env, stdio: "inherit" },
  );
  if (status !== 0) {
    console.error(
      `To see it again: FUZZ_SEED=${env.FUZZ_SEED} FUZZ_EFFORT=${EFFORT} npx vitest run ${TESTS.join(" ")}`,
    );
    process.exit(1);
  }
  rounds++;
} while (Date.now() < end);
console.log(`No failure in ${rounds} rounds, each with new specs.`);

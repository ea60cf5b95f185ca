import fc from "fast-check";

// Property tests repeat exactly. SEED and RUNS widen the search: `SEED=7 RUNS=100000 npm run test:unit`.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 20261), numRuns: Number(process.env.RUNS ?? 200) });

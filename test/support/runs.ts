export const IS_QUICK = import.meta.env.MODE === "quick";

/** How many cases a property test tries. `npm run test:quick` tries the first of the same ones. */
export const runs = (usual) => Number(process.env.FUZZ_RUNS ?? Math.ceil(usual / (IS_QUICK ? 5 : 1)));

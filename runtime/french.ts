// The French wording, for the reports. It has an entry point of its own so that nothing else loads it.

export { french, frenchPattern } from "./diagnostics/french.js";
export { frenchCount, frenchDate, frenchFigure } from "./diagnostics/french-formats.js";

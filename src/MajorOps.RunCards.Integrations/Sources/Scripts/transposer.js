// The globals of a FireHydrant transposer. md5 comes from the host.
// A transposer shares this scope, so helpers stay inside the functions.

/** @param {...unknown} values */
function debug(...values) {
  const texts = values.map((value) => {
    if (typeof value === "string") return value;
    return JSON.stringify(value) ?? String(value);
  });
  __debug(texts.join(" "));
}

/**
 * The host's entry point. It takes and returns JSON.
 * @param {string} input
 */
function __transpose(input) {
  if (typeof transpose !== "function") throw new Error("The script has no function named 'transpose'.");
  const result = transpose(JSON.parse(input));
  return JSON.stringify(result) ?? "null";
}

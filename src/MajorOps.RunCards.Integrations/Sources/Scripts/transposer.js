// What a FireHydrant transposer finds around it. md5 comes from the host.

/** @param {...unknown} values */
function debug(...values) {
  __debug(
    values.map((value) => (typeof value === "string" ? value : (JSON.stringify(value) ?? String(value)))).join(" "),
  );
}

/** @param {string} input */
function __transpose(input) {
  if (typeof transpose !== "function") throw new Error("The script has no function named 'transpose'.");
  return JSON.stringify(transpose(JSON.parse(input))) ?? "null";
}

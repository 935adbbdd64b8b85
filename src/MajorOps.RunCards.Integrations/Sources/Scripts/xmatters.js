// What an xMatters inbound script or HTTP trigger finds around it.

/** @typedef {{ properties?: Record<string, unknown>, priority?: unknown, recipients?: Record<string, unknown>[] }} Trigger */

/**
 * Returns each set of properties that the script posted, or else its outputs.
 * @param {() => void} script
 * @param {string} given
 */
function __run(script, given) {
  const { request, constants } = JSON.parse(given);
  /** @type {unknown[]} */
  const posted = [];
  /** @type {Map<string, { exports: object }>} */
  const loaded = new Map();
  const log = (/** @type {unknown[]} */ ...values) => __log(values.map(String).join(" "));
  const parsedBody = () => {
    try {
      return JSON.parse(request.body);
    } catch {
      return {};
    }
  };

  /** @param {Trigger} event */
  const post = (event) => {
    const recipients = Array.isArray(event.recipients)
      ? event.recipients.map((it) => it.targetName ?? it.id)
      : event.recipients;
    posted.push(JSON.parse(JSON.stringify({ priority: event.priority, recipients, ...event.properties })));
    return { statusCode: 202, statusMessage: "Accepted", headers: {}, body: "{}" };
  };

  /** @param {string} name */
  const require = (name) => {
    const known = loaded.get(name);
    if (known) return known.exports;
    const [library, module] = [__library(name), { exports: {} }];
    if (!library)
      throw new Error(`There is no library '${name}'. Put ${name}.js beside the script, or list it under 'libraries'.`);
    loaded.set(name, module);
    library(module.exports, module);
    return module.exports;
  };

  /** @param {object} options */
  const prepare = (options) => ({
    /** @param {unknown} [data] */
    write(data) {
      const { value, error } = JSON.parse(
        __http(
          JSON.stringify({
            ...options,
            body: data === undefined || typeof data === "string" ? data : JSON.stringify(data),
          }),
        ),
      );
      if (error) throw new Error(error);
      return value;
    },
  });

  const scope = Object.assign(globalThis, {
    request,
    payload: parsedBody(),
    constants: { builtin: { baseUrl: "" }, ...constants },
    trigger: { properties: {}, recipients: [] },
    conference: {},
    output: {},
    form: { post },
    http: { request: prepare },
    console: { log, info: log, warn: log, error: log, debug: log },
    require,
  });
  script();
  return JSON.stringify(posted.length > 0 || Object.keys(scope.output).length === 0 ? posted : [scope.output]);
}

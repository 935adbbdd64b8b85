// The globals of an xMatters inbound script or HTTP trigger.

/**
 * @typedef {object} Trigger
 * @property {Record<string, unknown>} [properties]
 * @property {unknown} [priority]
 * @property {unknown} [recipients]
 * @property {unknown} [recipient]
 */

/**
 * Scripts give a name, an object with "targetName" or "id", or a list of either.
 * @param {unknown} recipients
 * @returns {string[]}
 */
function __listRecipientNames(recipients) {
  if (Array.isArray(recipients)) return recipients.flatMap(__listRecipientNames);
  if (recipients === null || recipients === undefined) return [];
  if (typeof recipients !== "object") return [String(recipients)];

  const { targetName, id } = /** @type {Record<string, unknown>} */ (recipients);
  return __listRecipientNames(targetName ?? id);
}

/**
 * A label is text, so a property or an output that holds recipients becomes their names.
 * @param {unknown} properties
 */
function __flattenRecipients(properties) {
  const entries = Object.entries(/** @type {object} */ (properties));
  const flattened = entries.map(([name, value]) => [
    name,
    /^recipients?$/i.test(name) ? __listRecipientNames(value) : value,
  ]);
  return Object.fromEntries(flattened);
}

/** Its methods are not enumerable, so a script that prints or copies it sees only its data. */
function __createTrigger() {
  /** @type {Trigger} */
  const trigger = { properties: {}, recipients: [] };
  const addRecipient = (/** @type {unknown} */ recipient) => {
    trigger.recipients = [trigger.recipients ?? [], recipient].flat();
  };

  // Nothing is called back: answers to a page are recorded on the incident.
  const addCallback = () => {};
  return Object.defineProperties(trigger, {
    addRecipient: { value: addRecipient },
    addCallback: { value: addCallback },
  });
}

/**
 * The host's entry point. Returns, as JSON, each set of properties that the script posted, or else its outputs.
 * @param {() => void} script
 * @param {string} input
 */
function __run(script, input) {
  const { request, constants } = JSON.parse(input);
  /** @type {unknown[]} */
  const posted = [];
  /** @type {Map<string, { exports: object }>} */
  const modules = new Map();

  const log = (/** @type {unknown[]} */ ...values) => __log(values.map(String).join(" "));

  const parseBody = () => {
    try {
      return JSON.parse(request.body);
    } catch {
      return {};
    }
  };

  /** @param {Trigger} event */
  const post = (event) => {
    const recipients = __listRecipientNames([event.recipients, event.recipient]);
    const properties = { priority: event.priority, recipients, ...event.properties };

    // A deep copy, because the script may change its trigger and post it again.
    posted.push(JSON.parse(JSON.stringify(properties)));
    return { statusCode: 202, statusMessage: "Accepted", headers: {}, body: "{}" };
  };

  /** @param {string} name */
  const require = (name) => {
    const loaded = modules.get(name);
    if (loaded) return loaded.exports;

    const library = __library(name);
    if (!library) {
      throw new Error(`There is no library '${name}'. Put ${name}.js beside the script, or list it under 'libraries'.`);
    }

    // It is listed before it runs, so that two libraries can require each other.
    const module = { exports: {} };
    modules.set(name, module);
    library(module.exports, module);
    return module.exports;
  };

  /** @param {object} options */
  const createRequest = (options) => ({
    /** @param {unknown} [data] */
    write(data) {
      const needsEncoding = data !== undefined && typeof data !== "string";
      const call = { ...options, body: needsEncoding ? JSON.stringify(data) : data };
      const { value, error } = JSON.parse(__http(JSON.stringify(call)));
      if (error) throw new Error(error);
      return value;
    },
  });

  const scope = Object.assign(globalThis, {
    request,
    payload: parseBody(),
    constants: { builtin: { baseUrl: "" }, ...constants },
    trigger: __createTrigger(),
    conference: {},
    output: {},
    form: { post },
    http: { request: createRequest },
    console: { log, info: log, warn: log, error: log, debug: log },
    require,
  });
  script();

  const hasOnlyOutputs = posted.length === 0 && Object.keys(scope.output).length > 0;
  return JSON.stringify((hasOnlyOutputs ? [scope.output] : posted).map(__flattenRecipients));
}

// XMLUtils and JXON: as much of a DOM as scripts use. The host does the parsing and the XPath.

/** @typedef {[type: number, name: string, value: string, attributes: Tree[], children: Tree[]]} Tree The value of an element is its namespace. */

Object.assign(
  globalThis,
  (() => {
    const [ELEMENT, ATTRIBUTE, TEXT, CDATA, DOCUMENT] = [1, 2, 3, 4, 9];
    const settings = { lowerCaseTags: true, attrPrefix: "@", valueKey: "keyValue", parseValues: true };

    /** @param {string} text */
    const escape = (text) =>
      text.replace(/[&<>"]/g, (sign) => `&${{ "&": "amp", "<": "lt", ">": "gt" }[sign] ?? "quot"};`);

    /** @param {XmlNode[]} nodes A script may walk a list with for…in, so item() does not show there. */
    const listOf = (nodes) =>
      Object.defineProperty(nodes, "item", { value: (/** @type {number} */ index) => nodes[index] ?? null });

    class XmlNode {
      /**
       * @param {Tree} tree
       * @param {XmlNode | null} parent
       */
      constructor([type, name, value, attributes, children], parent = null) {
        this.nodeType = type;
        this.nodeName = name;
        this.data = type === ELEMENT ? "" : value;
        this.namespaceURI = type === ELEMENT ? value : "";
        /** @type {XmlNode | null} */
        this.parentNode = parent;
        /** @type {XmlNode[]} */
        this.attributes = listOf(attributes.map((tree) => new XmlNode(tree, this)));
        /** @type {XmlNode[]} */
        this.childNodes = listOf(children.map((tree) => new XmlNode(tree, this)));
      }

      get tagName() {
        return this.nodeName;
      }
      get name() {
        return this.nodeName;
      }
      get localName() {
        return this.nodeName.split(":").pop();
      }
      get value() {
        return this.data;
      }
      set value(text) {
        this.data = text;
      }
      get nodeValue() {
        return this.data;
      }
      set nodeValue(text) {
        this.data = text;
      }
      get firstChild() {
        return this.childNodes[0] ?? null;
      }
      /** @returns {XmlNode | null} */
      get lastChild() {
        return this.childNodes.at(-1) ?? null;
      }
      /** @returns {XmlNode | null} */
      get nextSibling() {
        return this.parentNode?.childNodes[this.parentNode.childNodes.indexOf(this) + 1] ?? null;
      }
      /** @returns {XmlNode | null} */
      get documentElement() {
        return this.childNodes.find((child) => child.nodeType === ELEMENT) ?? null;
      }

      /** @returns {string} */
      get textContent() {
        return this.data + this.childNodes.map((child) => child.textContent).join("");
      }
      set textContent(text) {
        if (this.nodeType === ELEMENT)
          this.childNodes = listOf([new XmlNode([TEXT, "#text", String(text), [], []], this)]);
        else this.data = text;
      }

      hasChildNodes() {
        return this.childNodes.length > 0;
      }
      /** @param {string} name */
      hasAttribute(name) {
        return this.attributes.some((it) => it.name === name);
      }
      /** @param {string} name */
      getAttribute(name) {
        return this.attributes.find((it) => it.name === name)?.data ?? "";
      }
      /** @param {string} name */
      createElement(name) {
        return new XmlNode([ELEMENT, name, "", [], []]);
      }
      /** @param {string} text */
      createTextNode(text) {
        return new XmlNode([TEXT, "#text", String(text), [], []]);
      }

      /**
       * @param {string} name
       * @param {string} value
       */
      setAttribute(name, value) {
        this.attributes = listOf([
          ...this.attributes.filter((it) => it.name !== name),
          new XmlNode([ATTRIBUTE, name, String(value), [], []], this),
        ]);
      }

      /** @param {XmlNode} child */
      appendChild(child) {
        child.parentNode?.removeChild(child);
        child.parentNode = this;
        this.childNodes.push(child);
        return child;
      }

      /** @param {XmlNode} child */
      removeChild(child) {
        this.childNodes = listOf(this.childNodes.filter((other) => other !== child));
        child.parentNode = null;
        return child;
      }

      /** @param {string} name */
      getElementsByTagName(name) {
        return listOf(below(this).filter((it) => it.nodeType === ELEMENT && (name === "*" || it.nodeName === name)));
      }

      /**
       * @param {string} namespace
       * @param {string} name
       */
      getElementsByTagNameNS(namespace, name) {
        return listOf(
          this.getElementsByTagName("*").filter(
            (it) => [it.namespaceURI, "*"].includes(namespace) && [it.localName, "*"].includes(name),
          ),
        );
      }

      /** @returns {string} */
      toString() {
        const inner = this.childNodes.join("");
        if (this.nodeType === ELEMENT)
          return `<${[this.nodeName, ...this.attributes].join(" ")}${inner ? `>${inner}</${this.nodeName}>` : "/>"}`;
        return this.nodeType === ATTRIBUTE
          ? `${this.nodeName}="${escape(String(this.data))}"`
          : escape(String(this.data)) + inner;
      }
    }

    /**
     * In document order, which is how the host counts them too.
     * @param {XmlNode} node
     * @returns {XmlNode[]}
     */
    const below = (node) => [...node.attributes, ...node.childNodes.flatMap((child) => [child, ...below(child)])];

    /**
     * @param {XmlNode} node
     * @returns {Tree}
     */
    const treeOf = (node) => [
      node.nodeType,
      node.nodeName,
      node.nodeType === ELEMENT ? node.namespaceURI : String(node.data),
      node.attributes.map(treeOf),
      node.childNodes.map(treeOf),
    ];

    /** @param {Record<string, string>} namespaces */
    const useNamespaces =
      (namespaces) =>
      (/** @type {string} */ path, /** @type {XmlNode} */ context, single = false) => {
        let root = context;
        while (root.parentNode) root = root.parentNode;
        const all = [root, ...below(root)];
        const found = JSON.parse(
          __xpath(JSON.stringify({ path, namespaces, tree: treeOf(root), context: all.indexOf(context) })),
        );
        return !Array.isArray(found) ? found : single ? all[found[0]] : found.map((index) => all[index]);
      };

    /** @param {string} text */
    const valueOf = (text) =>
      text === ""
        ? null
        : !settings.parseValues
          ? text
          : /^(true|false)$/i.test(text)
            ? text.toLowerCase() === "true"
            : Number.isFinite(Number(text))
              ? Number(text)
              : text;

    /**
     * @param {XmlNode} node
     * @returns {unknown}
     */
    function build(node) {
      const text = valueOf(
        node.childNodes
          .filter((child) => child.nodeType === TEXT || child.nodeType === CDATA)
          .map((child) => child.data)
          .join("")
          .trim(),
      );
      const parts = [...node.attributes, ...node.childNodes.filter((child) => child.nodeType === ELEMENT)];
      if (parts.length === 0) return text;
      /** @type {Map<string, unknown[]>} */
      const fields = new Map(text === null ? [] : [[settings.valueKey, [text]]]);
      for (const part of parts) {
        const name =
          (part.nodeType === ATTRIBUTE ? settings.attrPrefix : "") +
          (settings.lowerCaseTags ? part.nodeName.toLowerCase() : part.nodeName);
        if (!fields.has(name)) fields.set(name, []);
        fields.get(name)?.push(part.nodeType === ATTRIBUTE ? valueOf(part.data) : build(part));
      }
      return Object.fromEntries([...fields].map(([name, values]) => [name, values.length === 1 ? values[0] : values]));
    }

    class DOMParser {
      /** @param {string} text */
      parseFromString(text) {
        return new XmlNode([DOCUMENT, "#document", "", [], [JSON.parse(__parseXml(String(text)))]]);
      }
    }

    class XMLSerializer {
      /** @param {XmlNode} node */
      serializeToString(node) {
        return node.toString();
      }
    }

    const select = useNamespaces({});
    const JXON = {
      build,
      parse: (/** @type {string} */ text) => build(new DOMParser().parseFromString(text)),
      config: (/** @type {object} */ changes) => Object.assign(settings, changes),
    };
    const select1 = (/** @type {string} */ path, /** @type {XmlNode} */ context) => select(path, context, true);
    return { JXON, XMLUtils: { DOMParser, XMLSerializer, JXON, xpath: { select, select1, useNamespaces } } };
  })(),
);

// XMLUtils and JXON: as much of a DOM as scripts use. The host does the parsing and the XPath.

/**
 * A node as the host passes it. The value of an element is its namespace.
 * @typedef {[type: number, name: string, value: string, attributes: Tree[], children: Tree[]]} Tree
 */

// Only what this function returns becomes global.
Object.assign(
  globalThis,
  (() => {
    const ELEMENT = 1;
    const ATTRIBUTE = 2;
    const TEXT = 3;
    const CDATA = 4;
    const DOCUMENT = 9;

    /** @type {Record<string, string>} */
    const ENTITIES = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

    const jxonSettings = { lowerCaseTags: true, attrPrefix: "@", valueKey: "keyValue", parseValues: true };

    /** @param {string} text */
    const escape = (text) => text.replace(/[&<>"]/g, (character) => ENTITIES[character]);

    /**
     * Adds item() to a list. A script may walk the list with for…in, so item() is not enumerable.
     * @param {XmlNode[]} nodes
     */
    function toNodeList(nodes) {
      const item = (/** @type {number} */ index) => nodes[index] ?? null;
      return Object.defineProperty(nodes, "item", { value: item });
    }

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
        this.attributes = toNodeList(attributes.map((tree) => new XmlNode(tree, this)));
        /** @type {XmlNode[]} */
        this.childNodes = toNodeList(children.map((tree) => new XmlNode(tree, this)));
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
        if (!this.parentNode) return null;
        const siblings = this.parentNode.childNodes;
        return siblings[siblings.indexOf(this) + 1] ?? null;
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
        if (this.nodeType !== ELEMENT) {
          this.data = text;
          return;
        }
        const textNode = new XmlNode([TEXT, "#text", String(text), [], []], this);
        this.childNodes = toNodeList([textNode]);
      }

      hasChildNodes() {
        return this.childNodes.length > 0;
      }
      /** @param {string} name */
      hasAttribute(name) {
        return this.attributes.some((attribute) => attribute.name === name);
      }
      /** @param {string} name */
      getAttribute(name) {
        return this.attributes.find((attribute) => attribute.name === name)?.data ?? "";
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
        const others = this.attributes.filter((attribute) => attribute.name !== name);
        const added = new XmlNode([ATTRIBUTE, name, String(value), [], []], this);
        this.attributes = toNodeList([...others, added]);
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
        this.childNodes = toNodeList(this.childNodes.filter((other) => other !== child));
        child.parentNode = null;
        return child;
      }

      /** @param {string} name */
      getElementsByTagName(name) {
        const elements = listDescendants(this).filter((node) => node.nodeType === ELEMENT);
        return toNodeList(elements.filter((element) => name === "*" || element.nodeName === name));
      }

      /**
       * @param {string} namespace
       * @param {string} name
       */
      getElementsByTagNameNS(namespace, name) {
        const matches = this.getElementsByTagName("*").filter((element) => {
          const hasNamespace = namespace === "*" || element.namespaceURI === namespace;
          const hasName = name === "*" || element.localName === name;
          return hasNamespace && hasName;
        });
        return toNodeList(matches);
      }

      /** @returns {string} */
      toString() {
        const content = this.childNodes.join("");
        if (this.nodeType === ATTRIBUTE) return `${this.nodeName}="${escape(String(this.data))}"`;
        if (this.nodeType !== ELEMENT) return escape(String(this.data)) + content;

        const tag = [this.nodeName, ...this.attributes].join(" ");
        return content ? `<${tag}>${content}</${this.nodeName}>` : `<${tag}/>`;
      }
    }

    /**
     * Attributes and nodes in document order, which is how the host counts them too.
     * @param {XmlNode} node
     * @returns {XmlNode[]}
     */
    function listDescendants(node) {
      const subtrees = node.childNodes.flatMap((child) => [child, ...listDescendants(child)]);
      return [...node.attributes, ...subtrees];
    }

    /**
     * @param {XmlNode} node
     * @returns {Tree}
     */
    function toTree(node) {
      const value = node.nodeType === ELEMENT ? node.namespaceURI : String(node.data);
      return [node.nodeType, node.nodeName, value, node.attributes.map(toTree), node.childNodes.map(toTree)];
    }

    /** @param {XmlNode} node */
    function findRoot(node) {
      let root = node;
      while (root.parentNode) root = root.parentNode;
      return root;
    }

    /**
     * Returns a select() that knows these prefixes.
     * @param {Record<string, string>} namespaces
     */
    const useNamespaces = (namespaces) => {
      return (/** @type {string} */ path, /** @type {XmlNode} */ context, single = false) => {
        const root = findRoot(context);
        const nodes = [root, ...listDescendants(root)];
        const query = { path, namespaces, tree: toTree(root), context: nodes.indexOf(context) };
        const result = JSON.parse(__xpath(JSON.stringify(query)));

        // A list holds the indexes of nodes. Anything else is a text, number or boolean.
        if (!Array.isArray(result)) return result;
        return single ? nodes[result[0]] : result.map((index) => nodes[index]);
      };
    };

    /** @param {string} text */
    function parseValue(text) {
      if (text === "") return null;
      if (!jxonSettings.parseValues) return text;
      if (/^(true|false)$/i.test(text)) return text.toLowerCase() === "true";

      const number = Number(text);
      return Number.isFinite(number) ? number : text;
    }

    /** @param {XmlNode} node */
    function readOwnText(node) {
      const textNodes = node.childNodes.filter((child) => child.nodeType === TEXT || child.nodeType === CDATA);
      const texts = textNodes.map((child) => child.data);
      return texts.join("").trim();
    }

    /** @param {XmlNode} node */
    function toFieldName(node) {
      const prefix = node.nodeType === ATTRIBUTE ? jxonSettings.attrPrefix : "";
      const name = jxonSettings.lowerCaseTags ? node.nodeName.toLowerCase() : node.nodeName;
      return prefix + name;
    }

    /**
     * JXON: attributes and child elements become fields, and a repeated name becomes a list.
     * @param {XmlNode} node
     * @returns {unknown}
     */
    function build(node) {
      const ownValue = parseValue(readOwnText(node));
      const elements = node.childNodes.filter((child) => child.nodeType === ELEMENT);
      const members = [...node.attributes, ...elements];
      if (members.length === 0) return ownValue;

      /** @type {Map<string, unknown[]>} */
      const fields = new Map();
      if (ownValue !== null) fields.set(jxonSettings.valueKey, [ownValue]);
      for (const member of members) {
        const name = toFieldName(member);
        const value = member.nodeType === ATTRIBUTE ? parseValue(member.data) : build(member);
        if (!fields.has(name)) fields.set(name, []);
        fields.get(name)?.push(value);
      }

      const entries = [...fields].map(([name, values]) => [name, values.length === 1 ? values[0] : values]);
      return Object.fromEntries(entries);
    }

    class DOMParser {
      /** @param {string} text */
      parseFromString(text) {
        const root = JSON.parse(__parseXml(String(text)));
        return new XmlNode([DOCUMENT, "#document", "", [], [root]]);
      }
    }

    class XMLSerializer {
      /** @param {XmlNode} node */
      serializeToString(node) {
        return node.toString();
      }
    }

    const JXON = {
      build,
      parse: (/** @type {string} */ text) => build(new DOMParser().parseFromString(text)),
      config: (/** @type {object} */ changes) => Object.assign(jxonSettings, changes),
    };

    const select = useNamespaces({});
    const select1 = (/** @type {string} */ path, /** @type {XmlNode} */ context) => select(path, context, true);
    const xpath = { select, select1, useNamespaces };

    const XMLUtils = { DOMParser, XMLSerializer, JXON, xpath };
    return { JXON, XMLUtils };
  })(),
);

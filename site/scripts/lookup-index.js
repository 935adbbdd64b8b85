// Reads the index that the build made. All weighing was done there; most of it stays packed until a query needs it.

// What a query's word has to do with a passage that it finds. A later value is weaker.
const Evidence = { EXACT: 0, CLOSE: 1, RELATED: 2 };

// As PackedNumbers writes them.
const PACKING_BASE = 32;
const LAST_DIGIT_ZERO = "(".charCodeAt(0);
const OTHER_DIGIT_ZERO = "]".charCodeAt(0);

const NUMBERS_PER_PASSAGE = 3;
const NUMBERS_PER_SENSE = 3;

class LookupIndex {
  /** @param {SiteIndex} data */
  constructor(data) {
    this.data = data;
    this.language = new Language(data.language);
    this.vocabulary = new Vocabulary(data, this.language);
    this.ticketReader = new TicketReader(data.language);
    this.stems = splitWords(data.stems);
    this.passageFacts = unpackNumbers(data.passageFacts);

    /** @type {Map<number, Postings>} */
    this.unpackedLists = new Map();

    /** @type {number[][]} The owners are the agencies, and then the guides. */
    this.targetsByOwner = [];
    this.targetByPassage = new Int32Array(data.passages.length);
    this.ownerByPassage = new Int32Array(data.passages.length);
    for (let number = 0; number < data.targets.length; number++) {
      const target = data.targets[number];
      (this.targetsByOwner[target.owner] ??= []).push(number);
      this.targetByPassage.fill(number, target.start, target.end);
      this.ownerByPassage.fill(target.owner, target.start, target.end);
    }
  }

  /**
   * @param {string} term
   * @returns {Sense[]}
   */
  getSenses(term) {
    if (!this.hasTerm(term)) return [];

    const numbers = unpackNumbers(this.data.senses[term]);
    const senses = [];
    for (let start = 0; start < numbers.length; start += NUMBERS_PER_SENSE) {
      senses.push({ list: numbers[start], percent: numbers[start + 1], evidence: numbers[start + 2] });
    }
    return senses;
  }

  /** @param {string} term */
  hasTerm(term) {
    // Not "in", which would find "constructor".
    return typeof this.data.senses[term] === "string";
  }

  /** @param {number} list */
  getPostings(list) {
    const postings = this.unpackedLists.get(list) ?? unpackPostings(this.data.lists[list]);
    this.unpackedLists.set(list, postings);
    return postings;
  }

  /** @param {number} passage */
  countKeywords(passage) {
    return this.passageFacts[passage * NUMBERS_PER_PASSAGE + 1];
  }

  /**
   * @param {number} number
   * @returns {Passage}
   */
  getPassage(number) {
    const start = number * NUMBERS_PER_PASSAGE;
    const levelPlusOne = this.passageFacts[start + 2];
    return {
      text: this.data.passages[number],
      kind: this.data.kinds[this.passageFacts[start]],
      level: levelPlusOne === 0 ? undefined : levelPlusOne - 1,
    };
  }
}

/** @param {string} text */
function unpackNumbers(text) {
  const numbers = new Int32Array(text.length);
  let count = 0;
  let scale = 1;
  for (let position = 0; position < text.length; position++) {
    const code = text.charCodeAt(position);
    if (code >= OTHER_DIGIT_ZERO) {
      numbers[count] += (code - OTHER_DIGIT_ZERO) * scale;
      scale *= PACKING_BASE;
    } else {
      numbers[count] += (code - LAST_DIGIT_ZERO) * scale;
      scale = 1;
      count++;
    }
  }
  return numbers.subarray(0, count);
}

/**
 * Each posting is the step from the last passage, and then its points.
 * @param {string} text
 * @returns {Postings}
 */
function unpackPostings(text) {
  const numbers = unpackNumbers(text);
  const passages = new Int32Array(numbers.length / 2);
  const points = new Int32Array(passages.length);
  let passage = 0;
  for (let position = 0; position < passages.length; position++) {
    passage += numbers[2 * position];
    passages[position] = passage;
    points[position] = numbers[2 * position + 1];
  }
  return { passages, points };
}

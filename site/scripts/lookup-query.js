// Turns a caller's words into clues. It is the twin of QueryReader and Clue, which say why: change them together.

const MAX_QUERY_LENGTH = 1000;
const MAX_COMPOUND_WORDS = 4;

const QUOTE_SHARE = 3;
const VAGUE_WORD_SHARE = 0.6;
const TYPO_SHARE = 0.85;
const COMPLETION_SHARE = 0.7;
const REAL_WORD_COMPLETION_SHARE = 0.4;
const SAME_ROOT_SHARE = 0.6;
const PART_SHARE = 0.7;
const INSIDE_COMPOUND_SHARE = 0.45;

const MIN_PART_LENGTH = 3;
const MIN_LENGTH_OF_LAST_WORD = 3;
const MIN_LENGTH_IN_SENTENCE = 4;

/** @typedef {{start: number, end: number, senses: Sense[], isAllFiller: boolean}} Compound */

/** One keyword of a query, and all that it may mean. */
class Clue {
  /**
   * @param {number} weight
   * @param {boolean} isTelling
   */
  constructor(weight, isTelling) {
    this.weight = weight;
    this.isTelling = isTelling;
    /** @type {Lead[]} */
    this.ownLeads = [];
    /** @type {Lead[]} */
    this.relatedLeads = [];
  }

  /**
   * @param {Sense[]} senses
   * @param {number} share
   * @param {number} evidence
   */
  add(senses, share, evidence) {
    for (const sense of senses) {
      const weakerEvidence = Math.max(sense.evidence, evidence);
      const lead = { list: sense.list, share: (this.weight * share * sense.percent) / 100, evidence: weakerEvidence };
      const leads = weakerEvidence === Evidence.RELATED ? this.relatedLeads : this.ownLeads;

      const position = leads.findIndex((earlier) => earlier.list === lead.list);
      if (position < 0) {
        leads.push(lead);
      } else if (lead.share > leads[position].share) {
        leads[position] = lead;
      }
    }
  }
}

class QueryReader {
  /**
   * @param {LookupIndex} index
   * @param {string} query
   */
  constructor(index, query) {
    this.index = index;
    this.language = index.language;
    this.tokens = index.language.tokenise(query.slice(0, MAX_QUERY_LENGTH));
    this.isAllFiller = this.tokens.every((token) => token.word.isFiller);
  }

  readClues() {
    const clues = this.readKeywords();
    const quotedTriggers = this.index.getSenses(`~${this.tokens.map((token) => token.word.stem).join("")}`);
    if (this.tokens.length > 0 && quotedTriggers.length > 0) {
      const quote = new Clue(1, false);
      quote.add(quotedTriggers, QUOTE_SHARE, Evidence.EXACT);
      clues.push(quote);
    }
    return clues;
  }

  readKeywords() {
    const weights = this.index.ticketReader.weigh(this.tokens);
    const corrections = this.correctTypos();
    const compounds = this.findCompounds();

    const positions = [...this.tokens.keys()];
    const keywords = positions.filter((position) => weights[position] > 0 && this.isKeyword(position, compounds));
    const heaviest = Math.max(...keywords.map((position) => weights[position]));

    const clues = [];
    for (const stem of new Set(keywords.map((position) => this.tokens[position].word.stem))) {
      const mentions = keywords.filter((position) => this.tokens[position].word.stem === stem);
      const weight = Math.max(...mentions.map((position) => weights[position])) / heaviest;
      const clue = new Clue(weight, this.isTelling(this.tokens[mentions[0]].word));
      for (const position of mentions) {
        this.addLeads(clue, position, corrections[position], compounds);
      }
      clues.push(clue);
    }
    return clues;
  }

  /**
   * @param {number} position
   * @param {Compound[]} compounds
   */
  isKeyword(position, compounds) {
    if (!this.tokens[position].word.isFiller || this.isAllFiller) return true;
    return compounds.some((compound) => compound.start === position && compound.isAllFiller);
  }

  /** @param {Word} word */
  isTelling(word) {
    return !word.isCharacterPair && isAllLetters(word.text) && !this.language.vagueStems.has(word.stem);
  }

  /**
   * @param {Clue} clue
   * @param {number} position
   * @param {string[]} corrections
   * @param {Compound[]} compounds
   */
  addLeads(clue, position, corrections, compounds) {
    const word = this.tokens[position].word;
    const isVagueInSentence = this.tokens.length > 1 && this.language.vagueStems.has(word.stem);
    let ownShare = isVagueInSentence ? VAGUE_WORD_SHARE : 1;
    for (const compound of compounds.filter(({ start, end }) => position >= start && position <= end)) {
      ownShare = Math.min(ownShare, INSIDE_COMPOUND_SHARE);
      clue.add(compound.senses, 1, Evidence.EXACT);
    }

    if (corrections.length > 0) {
      for (const correction of corrections) {
        this.addWord(clue, this.language.createWord(correction), ownShare * TYPO_SHARE, Evidence.CLOSE);
      }
    } else if (word.isCharacterPair) {
      this.addCharacterPair(clue, word);
    } else {
      this.addWord(clue, word, ownShare, Evidence.EXACT);
      this.addSameRoot(clue, word, ownShare * SAME_ROOT_SHARE);
      this.addParts(clue, word);
    }

    this.addCompletions(clue, position);
  }

  /**
   * @param {Clue} clue
   * @param {Word} word
   * @param {number} share
   * @param {number} evidence
   */
  addWord(clue, word, share, evidence) {
    clue.add(this.index.getSenses(`=${word.text}`), share, evidence);
    if (!word.isFiller) clue.add(this.index.getSenses(word.stem), share, evidence);
  }

  /**
   * @param {Clue} clue
   * @param {Word} pair
   */
  addCharacterPair(clue, pair) {
    this.addWord(clue, pair, 1, Evidence.EXACT);
    for (const character of pair.text) {
      clue.add(this.index.getSenses(character), PART_SHARE, Evidence.CLOSE);
    }
  }

  /**
   * @param {Clue} clue
   * @param {Word} word
   * @param {number} share
   */
  addSameRoot(clue, word, share) {
    const root = findRoot(word.stem);
    if (word.isFiller || root.length < MIN_ROOT_LENGTH) return;

    const mayBorrowMeanings = !this.index.getSenses(word.stem).some((sense) => sense.evidence === Evidence.RELATED);
    for (const stem of listStartingWith(this.index.stems, root)) {
      if (stem === word.stem || findRoot(stem) !== root) continue;

      const senses = this.index.getSenses(stem);
      const kept = senses.filter((sense) => mayBorrowMeanings || sense.evidence !== Evidence.RELATED);
      clue.add(kept, share, Evidence.CLOSE);
    }
  }

  /**
   * @param {Clue} clue
   * @param {Word} word
   */
  addParts(clue, word) {
    if (this.isKnown(word)) return;

    const text = word.text;
    const shortened = /^..s$/.test(text) ? text.slice(0, -1) : text.replace(/[0-9]+$/, "");
    if (shortened.length > 1 && shortened !== text) {
      this.addWord(clue, this.language.createWord(shortened), PART_SHARE, Evidence.CLOSE);
    }

    for (const part of this.splitInTwo(text)) {
      this.addWord(clue, part, PART_SHARE, Evidence.CLOSE);
    }
  }

  /** @param {string} text */
  splitInTwo(text) {
    if (text.length > MAX_SPELLING_LENGTH) return [];

    for (let length = text.length - MIN_PART_LENGTH; length >= MIN_PART_LENGTH; length--) {
      const parts = [text.slice(0, length), text.slice(length)].map((part) => this.language.createWord(part));
      if (parts.every((part) => this.isKnown(part))) return parts;
    }
    return [];
  }

  /**
   * @param {Clue} clue
   * @param {number} position
   */
  addCompletions(clue, position) {
    const word = this.tokens[position].word;
    const isLast = position === this.tokens.length - 1;
    const isAlone = this.tokens.length === 1;
    const isKnown = this.isKnown(word) && !word.isCharacterPair;
    const minLength = isLast ? MIN_LENGTH_OF_LAST_WORD : MIN_LENGTH_IN_SENTENCE;
    if (!isAlone && (isKnown || word.text.length < minLength)) return;

    const share = isKnown ? REAL_WORD_COMPLETION_SHARE : COMPLETION_SHARE;
    for (const completion of this.index.vocabulary.complete(word.text)) {
      this.addWord(clue, this.language.createWord(completion), share, Evidence.CLOSE);
    }
  }

  /** Puts the likeliest word in each typo's place, and returns all that each may be. */
  correctTypos() {
    const keywordCount = this.tokens.filter((token) => !token.word.isFiller).length;
    const corrections = [];
    for (const [position, token] of this.tokens.entries()) {
      const near = this.mayBeTypo(position, keywordCount) ? this.index.vocabulary.correct(token.word) : [];
      if (near.length > 0) token.word = this.language.createWord(near[0]);
      corrections.push(near);
    }
    return corrections;
  }

  /**
   * @param {number} position
   * @param {number} keywordCount
   */
  mayBeTypo(position, keywordCount) {
    const word = this.tokens[position].word;
    if (word.isCharacterPair || !isAllLetters(word.text) || this.isKnown(word)) return false;

    const minLength = keywordCount === 1 ? MIN_LENGTH_OF_LAST_WORD : MIN_LENGTH_IN_SENTENCE;
    return word.text.length >= minLength && !this.joinsNeighbour(position - 1) && !this.joinsNeighbour(position);
  }

  /** @param {number} position */
  joinsNeighbour(position) {
    if (position < 0 || position + 1 >= this.tokens.length) return false;

    const terms = this.language.listCompoundTerms([this.tokens[position].word, this.tokens[position + 1].word]);
    return terms.some((term) => this.index.hasTerm(term));
  }

  findCompounds() {
    return this.tokens.flatMap((token, start) => (token.word.isGlue ? [] : this.findCompoundsFrom(start)));
  }

  /**
   * @param {number} start
   * @returns {Compound[]}
   */
  findCompoundsFrom(start) {
    const compounds = [];
    const words = [this.tokens[start].word];
    for (let end = start + 1; end < this.tokens.length && words.length < MAX_COMPOUND_WORDS; end++) {
      const token = this.tokens[end];
      if (token.gapBefore > Gap.SPACE) break;
      if (token.word.isGlue) continue;

      words.push(token.word);
      const senses = this.language.listCompoundTerms(words).flatMap((term) => this.index.getSenses(term));
      if (senses.length > 0) compounds.push({ start, end, senses, isAllFiller: words.every((word) => word.isFiller) });
    }
    return compounds;
  }

  /** @param {Word} word */
  isKnown(word) {
    return this.index.hasTerm(word.stem) || this.language.isRealWord(word);
  }
}

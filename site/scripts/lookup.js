// Ranks cards by what a caller said. It is the twin of lookup in MajorOps.RunCards.Lookup:
// change the two together. Scores are whole numbers, so that they cannot drift apart.

/**
 * One term of a target, as the index holds it.
 * @typedef {object} Phrase
 * @property {number} order
 * @property {number} targetIndex
 * @property {Term} term
 * @property {number} wordCount
 * @property {string} sentence All its words, with a space at each end.
 * @property {boolean} isJoined Whether its words were run together into one.
 */

/** @typedef {{phrase: Phrase, phrasePosition: number}} Posting */
/** @typedef {{phrasePosition: number, queryPosition: number, likeness: number}} WordMatch */
/** @typedef {{byQueryPosition: Map<number, number>, bestTerm: Term, bestValue: number}} TargetScore */

const MAX_HITS = 10;
const MAX_QUERY_WORDS = 64;

// How surely a typed word means a known one.
const EXACT_LIKENESS = 10;
const PLURAL_LIKENESS = 9;
const TYPO_LIKENESS = 7;
const PREFIX_LIKENESS = 6;

// How well a phrase fits the query: for any match, for all of its words, and for the same words in a row.
const BASE_FIT = 40;
const COVERAGE_FIT = 60;
const VERBATIM_FIT = 10;

const MIN_SINGULAR_LENGTH = 3;
const MIN_LENGTH_FOR_SWAP = 3;
const MIN_LENGTH_FOR_TYPO = 4;
const MIN_LENGTH_FOR_PLURAL_TYPO = 6;
const MIN_PREFIX_OF_LAST_WORD = 3;
const MIN_PREFIX_OF_EARLIER_WORD = 4;

const ASCII_WITHOUT_APOSTROPHES = /^[ -&(-~]*$/;
const ASCII_WORDS = /[a-z0-9]+/g;
const ACCENTS_APOSTROPHES_AND_INVISIBLES = /[\p{Mn}'’\u200B\u2060\uFEFF\u202A-\u202E\u2066-\u2069]/gu;
const SPECIAL_LETTERS = /[ßæœøłđıς]/g;
const SURROGATE_PAIRS = /[\u{10000}-\u{10FFFF}]/gu;

// Chinese and Japanese put no space between words, so each character counts as one.
const UNICODE_WORDS = /[\u3041-\u30FF\u3400-\u9FFF]|(?:(?![\u3041-\u30FF\u3400-\u9FFF])[\p{L}\p{Nd}])+/gu;

/** @type {Record<string, string>} */
const PLAIN_LETTERS = { ß: "ss", æ: "ae", œ: "oe", ø: "o", ł: "l", đ: "d", ı: "i", ς: "σ" };

/**
 * Cuts text into lower-case words without accents.
 * @param {string} text
 * @returns {string[]}
 */
function tokenize(text) {
  // Most text needs no folding.
  if (ASCII_WITHOUT_APOSTROPHES.test(text)) {
    return text.toLowerCase().match(ASCII_WORDS) ?? [];
  }

  const folded = text
    .normalize("NFKD")
    .toLowerCase()
    .replace(ACCENTS_APOSTROPHES_AND_INVISIBLES, "")
    .replace(SPECIAL_LETTERS, (letter) => PLAIN_LETTERS[letter])
    .replace(SURROGATE_PAIRS, " ");
  return folded.match(UNICODE_WORDS) ?? [];
}

/**
 * With a space at each end, one sentence contains another only as whole words.
 * @param {string[]} words
 */
function toSentence(words) {
  return ` ${words.join(" ")} `;
}

/**
 * @param {string} plural
 * @param {string} singular
 */
function isPluralOf(plural, singular) {
  if (singular.length < MIN_SINGULAR_LENGTH) return false;

  const endingLength = plural.length - singular.length;
  if (endingLength === 1) return plural.startsWith(singular) && plural.endsWith("s");
  if (endingLength === 2) return plural.startsWith(singular) && plural.endsWith("es");
  return false;
}

/**
 * Whether two words differ by one letter, or by two neighbours that are swapped.
 * @param {string} a
 * @param {string} b
 */
function isOneTypoApart(a, b) {
  const longest = Math.max(a.length, b.length);
  if (longest < MIN_LENGTH_FOR_SWAP || Math.abs(a.length - b.length) > 1) return false;

  let firstDifference = 0;
  while (firstDifference < longest && a[firstDifference] === b[firstDifference]) {
    firstDifference++;
  }
  if (a.length === b.length && isSwappedAt(a, b, firstDifference)) return true;

  // In three letters only a swap is forgiven: any other typo makes a different word.
  if (longest < MIN_LENGTH_FOR_TYPO) return false;

  // The longer word has a letter too many. In words of one length, a letter is wrong.
  const restOfA = a.slice(a.length >= b.length ? firstDifference + 1 : firstDifference);
  const restOfB = b.slice(b.length >= a.length ? firstDifference + 1 : firstDifference);
  return restOfA === restOfB;
}

/**
 * Whether two letters are swapped at a position, and all that follows them is the same.
 * @param {string} a
 * @param {string} b
 * @param {number} position
 */
function isSwappedAt(a, b, position) {
  const isSwapped = a[position] === b[position + 1] && a[position + 1] === b[position];
  return isSwapped && a.slice(position + 2) === b.slice(position + 2);
}

/**
 * @param {string} typed
 * @param {string} known
 */
function isTypoOf(typed, known) {
  if (isOneTypoApart(typed, known)) return true;

  const isLongPlural = known.length >= MIN_LENGTH_FOR_PLURAL_TYPO && known.endsWith("s");
  return isLongPlural && isOneTypoApart(typed, known.slice(0, -1));
}

/**
 * @param {string} typed
 * @param {string} known
 * @param {boolean} mayBeTypo
 * @param {number} minPrefixLength
 */
function getLikeness(typed, known, mayBeTypo, minPrefixLength) {
  if (typed === known) return EXACT_LIKENESS;
  if (isPluralOf(typed, known) || isPluralOf(known, typed)) return PLURAL_LIKENESS;
  if (mayBeTypo && isTypoOf(typed, known)) return TYPO_LIKENESS;
  if (typed.length >= minPrefixLength && known.startsWith(typed)) return PREFIX_LIKENESS;
  return 0;
}

/**
 * A lone word may still be being typed; in a sentence, a short one is just a short word.
 * @param {string[]} queryWords
 * @param {number} position
 * @param {boolean} isFiller
 */
function getMinPrefixLength(queryWords, position, isFiller) {
  if (queryWords.length === 1) return 1;
  if (isFiller) return Infinity;

  const isLastWord = position === queryWords.length - 1;
  return isLastWord ? MIN_PREFIX_OF_LAST_WORD : MIN_PREFIX_OF_EARLIER_WORD;
}

/**
 * How many words of a phrase were said. A word of either side counts once.
 * @param {WordMatch[]} matches
 */
function countCoveredWords(matches) {
  if (matches.length === 1) return 1;

  const phrasePositions = new Set(matches.map((match) => match.phrasePosition));
  const queryPositions = new Set(matches.map((match) => match.queryPosition));
  return Math.min(phrasePositions.size, queryPositions.size);
}

/**
 * @param {Phrase} phrase
 * @param {number} coveredWords
 * @param {string} querySentence
 */
function getFit(phrase, coveredWords, querySentence) {
  const [, weight] = phrase.term;
  const coverage = Math.floor((COVERAGE_FIT * coveredWords) / phrase.wordCount);
  const verbatim = querySentence.includes(phrase.sentence) ? VERBATIM_FIT : 0;
  return weight * (BASE_FIT + coverage + verbatim);
}

/** @param {Target} target */
function isWholeAgency(target) {
  return target.tier === 1 && !target.system;
}

/**
 * An agency adds nothing once one of its systems is listed.
 * @param {Target} target
 * @param {Hit[]} hits
 */
function isRedundantHit(target, hits) {
  if (!isWholeAgency(target)) return false;
  return hits.some((hit) => hit.target.tier === 1 && hit.target.agency === target.agency);
}

/**
 * @template K, V
 * @param {Map<K, V[]>} lists
 * @param {K} key
 * @param {V} value
 */
function addToList(lists, key, value) {
  const list = lists.get(key);
  if (list) {
    list.push(value);
  } else {
    lists.set(key, [value]);
  }
}

/** The phrases of every target, by the words in them. */
class LookupIndex {
  /** @param {SiteIndex} data */
  constructor(data) {
    this.filler = new Set(data.filler);
    this.targets = data.targets;
    this.phraseCount = 0;
    /** @type {Map<string, number>} The target for each whole agency, by slug. */
    this.agencyTargetIndexes = new Map();
    /** @type {Map<string, Posting[]>} */
    this.postings = new Map();

    for (const [targetIndex, target] of this.targets.entries()) {
      if (isWholeAgency(target)) this.agencyTargetIndexes.set(target.agency, targetIndex);
      for (const term of target.terms) {
        this.addTerm(targetIndex, term);
      }
    }
  }

  /**
   * @param {string} query
   * @returns {Hit[]}
   */
  find(query) {
    const queryWords = tokenize(query).slice(0, MAX_QUERY_WORDS);
    const matches = this.matchPhrases(queryWords);
    const scores = this.scoreTargets(matches, toSentence(queryWords));

    /** @type {Hit[]} */
    const hits = [];
    for (const { targetIndex, term } of this.rankTargets(scores)) {
      const target = this.targets[targetIndex];
      if (!isRedundantHit(target, hits)) hits.push({ target, term });
      if (hits.length === MAX_HITS) break;
    }
    return hits;
  }

  /**
   * @param {number} targetIndex
   * @param {Term} term
   */
  addTerm(targetIndex, term) {
    const [, , text] = term;
    const words = tokenize(text);
    const keywords = this.getKeywords(words);
    this.addPhrase(keywords, {
      order: this.phraseCount,
      targetIndex,
      term,
      wordCount: keywords.length,
      sentence: toSentence(words),
      isJoined: false,
    });

    // "Wi-Fi" is also typed "wifi".
    if (words.length === 2 || words.length === 3) {
      const joined = [words.join("")];
      this.addPhrase(joined, {
        order: this.phraseCount,
        targetIndex,
        term,
        wordCount: 1,
        sentence: toSentence(joined),
        isJoined: true,
      });
    }
  }

  /**
   * @param {string[]} keywords
   * @param {Phrase} phrase
   */
  addPhrase(keywords, phrase) {
    this.phraseCount++;
    keywords.forEach((word, phrasePosition) => addToList(this.postings, word, { phrase, phrasePosition }));
  }

  /**
   * Each word once, without filler. Filler counts only when there is nothing else,
   * so that an agency named "IT" can be found.
   * @param {string[]} words
   */
  getKeywords(words) {
    const keywords = words.filter((word, index) => !this.filler.has(word) && words.indexOf(word) === index);
    return keywords.length > 0 ? keywords : [...new Set(words)];
  }

  /** @param {string[]} queryWords */
  matchPhrases(queryWords) {
    /** @type {Map<Phrase, WordMatch[]>} */
    const matches = new Map();
    const keywords = this.getKeywords(queryWords);
    this.matchSingleWords(matches, queryWords, keywords);
    this.matchJoinedWords(matches, queryWords, keywords);
    return matches;
  }

  /**
   * @param {Map<Phrase, WordMatch[]>} matches
   * @param {string[]} queryWords
   * @param {string[]} keywords
   */
  matchSingleWords(matches, queryWords, keywords) {
    for (const typed of keywords) {
      const queryPosition = queryWords.indexOf(typed);
      const isFiller = this.filler.has(typed);
      const minPrefixLength = getMinPrefixLength(queryWords, queryPosition, isFiller);

      // In a sentence, a short word is more likely a name than a typo: "Sam" is not "spam".
      const isShortWordInSentence = typed.length < MIN_LENGTH_FOR_TYPO && keywords.length > 1;
      const mayBeTypo = !isFiller && !this.postings.has(typed) && !isShortWordInSentence;

      for (const known of this.postings.keys()) {
        const likeness = getLikeness(typed, known, mayBeTypo, minPrefixLength);
        if (likeness === 0) continue;

        // Run together, "pay roll" is a word; but "payment" is no start of "paymentgateway".
        const isWholeWord = likeness === EXACT_LIKENESS || known.length - typed.length <= 1;
        for (const { phrase, phrasePosition } of this.postings.get(known) ?? []) {
          if (phrase.isJoined && !isWholeWord) continue;
          addToList(matches, phrase, { phrasePosition, queryPosition, likeness });
        }
      }
    }
  }

  /**
   * Two neighbours in the query may be one word of a card: "pay roll".
   * @param {Map<Phrase, WordMatch[]>} matches
   * @param {string[]} queryWords
   * @param {string[]} keywords
   */
  matchJoinedWords(matches, queryWords, keywords) {
    for (let index = 0; index + 1 < queryWords.length; index++) {
      const pair = queryWords.slice(index, index + 2);
      const postings = this.postings.get(pair.join("")) ?? [];

      for (const word of pair) {
        if (!keywords.includes(word)) continue;

        const queryPosition = queryWords.indexOf(word);
        for (const { phrase, phrasePosition } of postings) {
          addToList(matches, phrase, { phrasePosition, queryPosition, likeness: EXACT_LIKENESS });
        }
      }
    }
  }

  /**
   * Each word said counts once for a target, through the phrase that it fits best.
   * @param {Map<Phrase, WordMatch[]>} matches
   * @param {string} querySentence
   */
  scoreTargets(matches, querySentence) {
    /** @type {Map<number, TargetScore>} */
    const scores = new Map();
    const matchesInOrder = [...matches].sort(([a], [b]) => a.order - b.order);

    for (const [phrase, wordMatches] of matchesInOrder) {
      let score = scores.get(phrase.targetIndex);
      if (!score) {
        score = { byQueryPosition: new Map(), bestTerm: phrase.term, bestValue: 0 };
        scores.set(phrase.targetIndex, score);
      }

      const coveredWords = countCoveredWords(wordMatches);
      const fit = getFit(phrase, coveredWords, querySentence);
      for (const { queryPosition, likeness } of wordMatches) {
        const wordValue = fit * likeness;
        const earlierValue = score.byQueryPosition.get(queryPosition) ?? 0;
        score.byQueryPosition.set(queryPosition, Math.max(earlierValue, wordValue));

        const phraseValue = wordValue * coveredWords;
        if (phraseValue > score.bestValue) {
          score.bestValue = phraseValue;
          score.bestTerm = phrase.term;
        }
      }
    }
    return scores;
  }

  /**
   * The highest total comes first. Of two that are equal, the earlier target does.
   * @param {Map<number, TargetScore>} scores
   */
  rankTargets(scores) {
    const ranked = [];
    for (const [targetIndex, score] of scores) {
      const agencyScore = this.findAgencyScore(targetIndex, scores);
      ranked.push({ targetIndex, term: score.bestTerm, total: getTotalScore(score, agencyScore) });
    }
    return ranked.sort((a, b) => b.total - a.total || a.targetIndex - b.targetIndex);
  }

  /**
   * @param {number} targetIndex
   * @param {Map<number, TargetScore>} scores
   */
  findAgencyScore(targetIndex, scores) {
    const agencyIndex = this.agencyTargetIndexes.get(this.targets[targetIndex].agency);
    return agencyIndex === undefined ? undefined : scores.get(agencyIndex);
  }
}

/**
 * In "finance payroll", the agency's word counts half for each of its own cards.
 * @param {TargetScore} score
 * @param {TargetScore | undefined} agencyScore
 */
function getTotalScore(score, agencyScore) {
  let total = 0;
  for (const value of score.byQueryPosition.values()) {
    total += value;
  }
  for (const [queryPosition, value] of agencyScore?.byQueryPosition ?? []) {
    if (!score.byQueryPosition.has(queryPosition)) total += Math.floor(value / 2);
  }
  return total;
}

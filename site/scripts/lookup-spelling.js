// Corrects typos and completes words. It is the twin of Vocabulary and WordSet: change them together.

const MAX_COMPLETIONS = 50;
const MIN_LENGTH_FOR_OTHER_WORDS = 5;
const MIN_LENGTH_FOR_TWO_EDITS = 8;
const MIN_LENGTH_FOR_ANY_EDIT = 4;
const MAX_SPELLING_LENGTH = 40;

/** The words that a typo or a half-typed word may stand for. */
class Vocabulary {
  /**
   * @param {SiteIndex} data
   * @param {Language} language
   */
  constructor(data, language) {
    this.labelWords = new WordSet(data.labelWords, language);
    this.commonWords = new WordSet(data.language.commonWords, language);
    this.otherWords = new WordSet(data.otherWords, language);
  }

  /** @param {string} start */
  complete(start) {
    return listStartingWith(this.labelWords.words, start).slice(0, MAX_COMPLETIONS);
  }

  /**
   * The words that a typo is nearest to, from the likeliest set that has any.
   * @param {Word} typo
   */
  correct(typo) {
    const sets = [this.labelWords, this.commonWords];
    if (typo.text.length >= MIN_LENGTH_FOR_OTHER_WORDS) sets.push(this.otherWords);
    const maxEdits = typo.text.length < MIN_LENGTH_FOR_TWO_EDITS ? 1 : 2;

    for (let edits = 1; edits <= maxEdits; edits++) {
      for (const set of sets) {
        const near = set.findNear(typo, edits);
        if (near.length > 0) return near;
      }
    }
    return [];
  }
}

/** Words in order, which can be searched for near misses. */
class WordSet {
  /**
   * @param {string} words
   * @param {Language} language
   */
  constructor(words, language) {
    this.words = splitWords(words);
    this.language = language;
    /** @type {string[] | undefined} Worked out at the first typo that needs them. */
    this.stems = undefined;
  }

  /**
   * The words within so many edits of a typo, as they are or else as stems.
   * @param {Word} typo
   * @param {number} edits
   */
  findNear(typo, edits) {
    const near = this.words.filter((word) => isTypoFor(typo.text, word, edits) && isAllLetters(word));
    const mayTryStems = near.length === 0 && edits === 1 && typo.stem.length > MIN_LENGTH_FOR_ANY_EDIT;
    if (!mayTryStems) return near;

    const stems = (this.stems ??= this.words.map((word) => this.language.stem(word)));
    return this.words.filter((word, position) => isTypoFor(typo.stem, stems[position], edits) && isAllLetters(word));
  }
}

/**
 * @param {string[]} sortedWords
 * @param {string} start
 */
function listStartingWith(sortedWords, start) {
  const first = findFirst(sortedWords.length, (position) => sortedWords[position] >= start);
  let end = first;
  while (end < sortedWords.length && sortedWords[end].startsWith(start)) {
    end++;
  }
  return sortedWords.slice(first, end);
}

/**
 * A binary search for the first position that passes. It is the length if none does.
 * @param {number} length
 * @param {(position: number) => boolean} passes
 */
function findFirst(length, passes) {
  let low = 0;
  let high = length;
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (passes(middle)) {
      high = middle;
    } else {
      low = middle + 1;
    }
  }
  return low;
}

/**
 * @param {string} typed
 * @param {string} known
 * @param {number} edits
 */
function isTypoFor(typed, known, edits) {
  if (Math.abs(typed.length - known.length) > edits || known.length > MAX_SPELLING_LENGTH) return false;

  // In three letters only a swap is forgiven: any other edit makes a different word.
  if (Math.max(typed.length, known.length) < MIN_LENGTH_FOR_ANY_EDIT) {
    return sortLetters(typed) === sortLetters(known) && isWithinEdits(typed, known, 1);
  }
  return (edits === 1 || typed[0] === known[0]) && isWithinEdits(typed, known, edits);
}

/** @param {string} word */
function sortLetters(word) {
  return [...word].sort().join("");
}

/**
 * An edit is a wrong, missing or extra letter, or two neighbours swapped.
 * @param {string} typed
 * @param {string} known
 * @param {number} edits
 * @param {number} [inTyped] Where to go on from.
 * @param {number} [inKnown]
 * @returns {boolean}
 */
function isWithinEdits(typed, known, edits, inTyped = 0, inKnown = 0) {
  while (inTyped < typed.length && typed[inTyped] === known[inKnown]) {
    inTyped++;
    inKnown++;
  }

  const typedLeft = typed.length - inTyped;
  const knownLeft = known.length - inKnown;
  if (typedLeft === 0 || knownLeft === 0) return typedLeft + knownLeft <= edits;
  if (edits === 0) return false;

  const isSwapped = typed[inTyped] === known[inKnown + 1] && typed[inTyped + 1] === known[inKnown];
  return (
    (isSwapped && isWithinEdits(typed, known, edits - 1, inTyped + 2, inKnown + 2)) ||
    isWithinEdits(typed, known, edits - 1, inTyped + 1, inKnown + 1) ||
    isWithinEdits(typed, known, edits - 1, inTyped + 1, inKnown) ||
    isWithinEdits(typed, known, edits - 1, inTyped, inKnown + 1)
  );
}

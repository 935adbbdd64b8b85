// Cuts text into words, and reduces them to stems and terms. It is the twin of Lookup/Words: change the two together.

// What stands between a word and the one before it. A later value outranks an earlier one.
const Gap = { ATTACHED: 0, SPACE: 1, EQUALS_SIGN: 2, COMMA: 3, FULL_STOP: 4 };

const MIN_STEM_LENGTH = 3;
const MIN_ROOT_LENGTH = 4;
const MIN_LENGTH_OF_BRITISH_SPELLING = 6;
const ROOT_SUFFIXES = "ication isation ation ator ment ion ing ery anc enc at er or al ur y".split(" ");

// Thai, Japanese, Chinese and Korean.
const SPACELESS = "[\\u0E00-\\u0E7F\\u3041-\\u30FF\\u3400-\\u9FFF\\uAC00-\\uD7A3]";
const WORD_CHARACTER = "[\\p{L}\\p{Nd}\\p{Mn}\\p{Mc}]";
const RUNS = new RegExp(`((?:(?=${SPACELESS})${WORD_CHARACTER})+)|(?:(?!${SPACELESS})${WORD_CHARACTER})+`, "gu");
const ACCENTS_AND_APOSTROPHES = new RegExp(`(?!${SPACELESS})\\p{Mn}|['’]`, "gu");

const ONLY_ASCII = /^\p{ASCII}*$/u;
const INVISIBLES = /(?![\n\t])\p{Cc}|[\u200B\u2060\uFEFF\uFFFE\uFFFF\u202A-\u202E\u2066-\u2069]/gu;
const SURROGATE_PAIRS = /[\u{10000}-\u{10FFFF}]/gu;
const SPECIAL_LETTERS = /[ßæœøłđıς]/g;

/** @type {Record<string, string>} */
const PLAIN_LETTERS = { ß: "ss", æ: "ae", œ: "oe", ø: "o", ł: "l", đ: "d", ı: "i", ς: "σ" };

/** @param {string} words Between spaces. */
function splitWords(words) {
  return words === "" ? [] : words.split(" ");
}

/** The word lists, and what depends on them. */
class Language {
  /** @param {LanguageData} data */
  constructor(data) {
    this.filler = new Set(splitWords(data.filler));
    this.glue = new Set(splitWords(data.glue));
    this.vagueStems = new Set(splitWords(data.vagueStems));

    // Searching this text is quick enough, and a set of its size would be slow to make.
    this.realStems = ` ${data.realStems} `;

    /** @type {Map<string, string>} */
    this.irregularForms = new Map();
    for (const entry of splitWords(data.irregularForms)) {
      const [form, stem] = entry.split("/");
      this.irregularForms.set(form, stem);
    }
  }

  /**
   * @param {string} text
   * @param {boolean} [isCharacterPair]
   * @returns {Word}
   */
  createWord(text, isCharacterPair = false) {
    return {
      text,
      stem: this.stem(text),
      isCharacterPair,
      isFiller: this.filler.has(text),
      isGlue: this.glue.has(text),
    };
  }

  /** @param {Word} word */
  isRealWord(word) {
    return word.isFiller || this.realStems.includes(` ${word.stem} `);
  }

  /** @param {string} word */
  stem(word) {
    if (word.length <= MIN_STEM_LENGTH) return this.irregularForms.get(word) ?? word;

    const singular = removePlural(word);
    const irregularStem = this.irregularForms.get(word) ?? this.irregularForms.get(singular);
    return irregularStem ?? unifySpelling(removeSilentE(removeTense(singular)));
  }

  /**
   * "Time sheets" is "timesheet", and "logged in" is "login".
   * @param {Word[]} words
   */
  listCompoundTerms(words) {
    const runTogether = this.stem(words.map((word) => word.text).join(""));
    const joinedStems = words.map((word) => word.stem).join("");
    return runTogether === joinedStems ? [runTogether] : [runTogether, joinedStems];
  }

  /**
   * @param {string} rawText
   * @returns {Token[]}
   */
  tokenise(rawText) {
    const text = normaliseText(rawText);
    /** @type {Token[]} */
    const tokens = [];
    let lastEnd = 0;
    for (const match of text.matchAll(RUNS)) {
      const [run, spacelessRun] = match;
      const firstGap = tokens.length === 0 ? Gap.FULL_STOP : readGap(text.slice(lastEnd, match.index));
      const innerGap = spacelessRun ? Gap.SPACE : Gap.ATTACHED;
      const parts = spacelessRun ? listCharacterPairs(run) : splitCamelCase(run).map(foldSpelling);

      for (const [position, part] of parts.entries()) {
        const word = this.createWord(part, Boolean(spacelessRun));
        tokens.push({ word, gapBefore: position === 0 ? firstGap : innerGap });
      }
      lastEnd = match.index + run.length;
    }
    return tokens;
  }
}

/** @param {string} text */
function normaliseText(text) {
  if (ONLY_ASCII.test(text)) return text.replaceAll("'", "");

  const decomposed = text.replace(INVISIBLES, "").normalize("NFKD").replace(SURROGATE_PAIRS, "\uFFFD");
  return decomposed.replace(ACCENTS_AND_APOSTROPHES, "").normalize("NFC");
}

/** @param {string} marks */
function readGap(marks) {
  if (/[\n!?;。]|\. /.test(marks)) return Gap.FULL_STOP;
  if (/[,():—、]/.test(marks)) return Gap.COMMA;
  if (marks.includes("=")) return Gap.EQUALS_SIGN;
  return /^[-_]*$/.test(marks) ? Gap.ATTACHED : Gap.SPACE;
}

/** @param {string} run */
function listCharacterPairs(run) {
  const count = Math.max(run.length - 1, 1);
  return Array.from({ length: count }, (_, start) => run.slice(start, start + 2));
}

/**
 * "CPUThrottling" is two words, and "VMs" is one.
 * @param {string} run
 */
function splitCamelCase(run) {
  return run.replace(/\p{Ll}(?=\p{Lu})|.(?=\p{Lu}\p{Ll}\p{Ll})/gu, "$& ").split(" ");
}

/** @param {string} spelling */
function foldSpelling(spelling) {
  const isPluralOfInitials = /^\p{Lu}\p{Lu}.*s$/u.test(spelling);
  const singular = isPluralOfInitials ? spelling.slice(0, -1) : spelling;
  const lowerCase = singular.normalize("NFKD").toLowerCase();
  return lowerCase.replace(/\p{Mn}/gu, "").replace(SPECIAL_LETTERS, (letter) => PLAIN_LETTERS[letter]);
}

/** @param {string} text */
function isAllLetters(text) {
  return /^\p{L}*$/u.test(text);
}

/**
 * What "printer" shares with "print".
 * @param {string} stem
 */
function findRoot(stem) {
  const suffix = ROOT_SUFFIXES.find(
    (suffix) => stem.length - suffix.length >= MIN_ROOT_LENGTH && stem.endsWith(suffix),
  );
  return suffix ? undouble(stem.slice(0, -suffix.length)) : stem;
}

/** @param {string} word */
function removePlural(word) {
  if (/..ies$/.test(word)) return `${word.slice(0, -3)}y`;
  return /[^sui]s$/.test(word) ? word.slice(0, -1) : word;
}

/** @param {string} word */
function removeTense(word) {
  const stem = removeTenseEnding(word);
  const hadTense = stem.length < word.length && stem.length >= MIN_STEM_LENGTH && /[aeiouy]/.test(stem);
  if (!hadTense) return word;

  return isShortSyllable(stem) ? `${stem}e` : undouble(stem);
}

/** @param {string} word */
function removeTenseEnding(word) {
  if (/..ied$/.test(word)) return `${word.slice(0, -3)}y`;
  if (/[^e]ed$/.test(word)) return word.slice(0, -2);
  return word.endsWith("ing") ? word.slice(0, -3) : word;
}

/** @param {string} word */
function removeSilentE(word) {
  const rest = word.slice(0, -1);
  const hasSilentE = word.length > MIN_STEM_LENGTH && word.endsWith("e") && !isShortSyllable(rest);
  return hasSilentE ? rest : word;
}

/** @param {string} stem */
function unifySpelling(stem) {
  if (stem.length < MIN_LENGTH_OF_BRITISH_SPELLING) return stem;

  return stem.replaceAll("iz", "is").replace(/our$/, "or").replace(/ll$/, "l");
}

/** @param {string} stem */
function undouble(stem) {
  const isDoubled = stem.length > MIN_STEM_LENGTH && /([bdgmnprt])\1$/.test(stem);
  return isDoubled ? stem.slice(0, -1) : stem;
}

/** @param {string} stem */
function isShortSyllable(stem) {
  return /^[^aeiou]*[aeiou][^aeiouwxy]$/.test(stem);
}

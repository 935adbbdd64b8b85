// Ranks cards by what a caller said: the twin of Tokens.cs and LookupIndex.cs, which explain the rules.

/**
 * @typedef {{order: number, target: number, term: Term, length: number, sentence: string, joined: boolean}} Phrase
 * @typedef {{word: number, saidAt: number, likeness: number}} WordMatch
 * @typedef {{byWord: Map<number, number>, term: Term, best: number}} TargetScore
 */

const EXACT = 10;
const MOST_HITS = 10;
const MOST_WORDS = 64;

/** @type {Record<string, string>} */
const PLAIN_LETTERS = { ß: "ss", æ: "ae", œ: "oe", ø: "o", ł: "l", đ: "d", ı: "i", ς: "σ" };

/** @param {string} text */
function tokensOf(text) {
  if (/^[ -&(-~]*$/.test(text)) return text.toLowerCase().match(/[a-z0-9]+/g) ?? [];
  const folded = text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[\p{Mn}'’\u200B\u2060\uFEFF\u202A-\u202E\u2066-\u2069]/gu, "")
    .replace(/[ßæœøłđıς]/g, (letter) => PLAIN_LETTERS[letter])
    .replace(/[\u{10000}-\u{10FFFF}]/gu, " ");
  return folded.match(/[\u3041-\u30FF\u3400-\u9FFF]|(?:(?![\u3041-\u30FF\u3400-\u9FFF])[\p{L}\p{Nd}])+/gu) ?? [];
}

/**
 * @param {string} plural
 * @param {string} single
 */
function isPluralOf(plural, single) {
  const extra = plural.length - single.length;
  return (
    single.length >= 3 &&
    (extra === 1 || extra === 2) &&
    plural.startsWith(single) &&
    plural.endsWith(extra === 1 ? "s" : "es")
  );
}

/**
 * @param {string} a
 * @param {string} b
 */
function isOneSlipApart(a, b) {
  const longest = Math.max(a.length, b.length);
  if (longest < 3 || Math.abs(a.length - b.length) > 1) return false;
  let same = 0;
  while (same < longest && a[same] === b[same]) same++;
  if (
    a.length === b.length &&
    a[same] === b[same + 1] &&
    a[same + 1] === b[same] &&
    a.slice(same + 2) === b.slice(same + 2)
  )
    return true;
  return (
    longest >= 4 && a.slice(same + (a.length >= b.length ? 1 : 0)) === b.slice(same + (b.length >= a.length ? 1 : 0))
  );
}

/**
 * @param {string} typed
 * @param {string} known
 * @param {boolean} mayBeTypo
 * @param {number} shortestPrefix
 */
function likenessOf(typed, known, mayBeTypo, shortestPrefix) {
  if (typed === known) return EXACT;
  if (isPluralOf(typed, known) || isPluralOf(known, typed)) return 9;
  if (
    mayBeTypo &&
    (isOneSlipApart(typed, known) ||
      (known.length > 5 && known.endsWith("s") && isOneSlipApart(typed, known.slice(0, -1))))
  )
    return 7;
  return typed.length >= shortestPrefix && known.startsWith(typed) ? 6 : 0;
}

/**
 * @template K, V
 * @param {Map<K, V[]>} map
 * @param {K} key
 * @param {V} value
 */
function addTo(map, key, value) {
  const list = map.get(key);
  if (list) list.push(value);
  else map.set(key, [value]);
}

class LookupIndex {
  /** @param {SiteIndex} index */
  constructor({ filler, targets }) {
    this.filler = new Set(filler);
    this.targets = targets;
    /** @type {Map<string, number>} */
    this.agencyTargets = new Map();
    /** @type {Map<string, [Phrase, number][]>} */
    this.postings = new Map();

    let order = 0;
    targets.forEach(({ agency, tier, system, terms }, target) => {
      if (tier === 1 && !system) this.agencyTargets.set(agency, target);
      for (const term of terms) {
        const every = tokensOf(term[2]);
        const words = this.telling(every);
        const phrase = {
          order: order++,
          target,
          term,
          length: words.length,
          sentence: ` ${every.join(" ")} `,
          joined: false,
        };
        words.forEach((word, position) => addTo(this.postings, word, [phrase, position]));
        if (every.length !== 2 && every.length !== 3) continue;
        const joined = every.join("");
        addTo(this.postings, joined, [
          { order: order++, target, term, length: 1, sentence: ` ${joined} `, joined: true },
          0,
        ]);
      }
    });
  }

  /**
   * @param {string} query
   * @returns {Hit[]}
   */
  find(query) {
    const said = tokensOf(query).slice(0, MOST_WORDS);
    const scores = this.score(this.match(said), ` ${said.join(" ")} `);
    const ranked = [...scores].map(([index, score]) => ({
      index,
      term: score.term,
      total: this.total(index, score, scores),
    }));
    /** @type {Hit[]} */
    const hits = [];
    for (const { index, term } of ranked.sort((a, b) => b.total - a.total || a.index - b.index)) {
      const target = this.targets[index];
      if (
        target.tier > 1 ||
        target.system ||
        !hits.some((hit) => hit.target.tier === 1 && hit.target.agency === target.agency)
      )
        hits.push({ target, term });
      if (hits.length === MOST_HITS) break;
    }
    return hits;
  }

  /** @param {string[]} words */
  telling(words) {
    const telling = words.filter((word, at) => !this.filler.has(word) && words.indexOf(word) === at);
    return telling.length > 0 ? telling : [...new Set(words)];
  }

  /** @param {string[]} said */
  match(said) {
    /** @type {Map<Phrase, WordMatch[]>} */
    const matches = new Map();
    /** @type {(known: string, saidAt: number, likeness: number) => void} */
    const add = (known, saidAt, likeness) => {
      for (const [phrase, word] of this.postings.get(known) ?? []) {
        if (!phrase.joined || likeness === EXACT || known.length - said[saidAt].length <= 1)
          addTo(matches, phrase, { word, saidAt, likeness });
      }
    };

    const telling = this.telling(said);
    for (const typed of telling) {
      const at = said.indexOf(typed);
      const isFiller = this.filler.has(typed);
      const mayBeTypo = !isFiller && !this.postings.has(typed) && (typed.length > 3 || telling.length === 1);
      const shortestPrefix = said.length === 1 ? 1 : isFiller ? Infinity : at === said.length - 1 ? 3 : 4;
      for (const known of this.postings.keys()) {
        const likeness = likenessOf(typed, known, mayBeTypo, shortestPrefix);
        if (likeness > 0) add(known, at, likeness);
      }
    }
    for (let at = 0; at + 1 < said.length; at++) {
      for (const part of [said[at], said[at + 1]]) {
        if (telling.includes(part)) add(said[at] + said[at + 1], said.indexOf(part), EXACT);
      }
    }
    return matches;
  }

  /**
   * @param {Map<Phrase, WordMatch[]>} matches
   * @param {string} sentence
   */
  score(matches, sentence) {
    /** @type {Map<number, TargetScore>} */
    const scores = new Map();
    for (const [phrase, words] of [...matches].sort(([a], [b]) => a.order - b.order)) {
      const score = scores.get(phrase.target) ?? { byWord: new Map(), term: phrase.term, best: 0 };
      scores.set(phrase.target, score);
      const covered =
        words.length === 1
          ? 1
          : Math.min(new Set(words.map(({ word }) => word)).size, new Set(words.map(({ saidAt }) => saidAt)).size);
      const fit =
        phrase.term[1] *
        (40 + Math.floor((60 * covered) / phrase.length) + (sentence.includes(phrase.sentence) ? 10 : 0));
      for (const { saidAt, likeness } of words) {
        score.byWord.set(saidAt, Math.max(score.byWord.get(saidAt) ?? 0, fit * likeness));
        if (fit * likeness * covered > score.best)
          Object.assign(score, { best: fit * likeness * covered, term: phrase.term });
      }
    }
    return scores;
  }

  /**
   * @param {number} index
   * @param {TargetScore} own
   * @param {Map<number, TargetScore>} scores
   */
  total(index, { byWord }, scores) {
    let total = 0;
    for (const value of byWord.values()) total += value;
    for (const [saidAt, value] of scores.get(this.agencyTargets.get(this.targets[index].agency) ?? -1)?.byWord ?? []) {
      if (!byWord.has(saidAt)) total += Math.floor(value / 2);
    }
    return total;
  }
}

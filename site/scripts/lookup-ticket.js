// Works out which words of a pasted ticket say what is wrong. It is the twin of TicketReader.

const LATER_SENTENCE_WEIGHT = 0.7;

/** @type {Record<number, string>} */
const GAP_MARKS = { [Gap.FULL_STOP]: ". ", [Gap.COMMA]: ", ", [Gap.EQUALS_SIGN]: "= " };

class TicketReader {
  /** @param {LanguageData} data */
  constructor(data) {
    /** @type {{pattern: RegExp, weight: number}[]} */
    this.rules = [];
    for (const { pattern, weight } of data.ticketRules) {
      try {
        this.rules.push({ pattern: new RegExp(pattern, "g"), weight });
      } catch {
        // Safari before 16.4 has no lookbehind. There, every word of a ticket counts.
      }
    }
  }

  /**
   * A weight for each token, from 0 to 1.
   * @param {Token[]} tokens
   */
  weigh(tokens) {
    const { text, offsets } = joinTokens(tokens);
    const weights = tokens.map(() => 1);
    for (const rule of this.rules) {
      for (const match of text.matchAll(rule.pattern)) {
        for (const [position, offset] of offsets.entries()) {
          const isInMatch = offset >= match.index && offset < match.index + match[0].length;
          if (isInMatch) weights[position] = Math.min(weights[position], rule.weight);
        }
      }
    }

    favourFirstSentence(tokens, weights);
    return weights;
  }
}

/** @param {Token[]} tokens */
function joinTokens(tokens) {
  const offsets = [];
  let text = "";
  for (const token of tokens) {
    text += GAP_MARKS[token.gapBefore] ?? "";
    offsets.push(text.length);
    text += `${token.word.text} `;
  }
  return { text: `${text}. `, offsets };
}

/**
 * @param {Token[]} tokens
 * @param {number[]} weights
 */
function favourFirstSentence(tokens, weights) {
  let hasKeyword = false;
  let isLaterSentence = false;
  for (const [position, token] of tokens.entries()) {
    isLaterSentence ||= hasKeyword && token.gapBefore === Gap.FULL_STOP;
    hasKeyword ||= weights[position] === 1 && !token.word.isFiller;
    if (isLaterSentence) weights[position] *= LATER_SENTENCE_WEIGHT;
  }
}

// Scores a query's clues. It is the twin of Scorer and Tally, which say why: change them together.

const SCORE_PRECISION = 100;
const FULL_SCORE = 60 * SCORE_PRECISION;
const TOGETHER_BONUS = 1.5;

/** Adds up points for numbered things. In each round, a thing keeps only its best offer. */
class Tally {
  /** @param {number} size */
  constructor(size) {
    /** @type {number[]} The things that had an offer. */
    this.keys = [];
    this.points = new Int32Array(size);
    this.rounds = new Int32Array(size);
    this.lastRound = new Int32Array(size);
    this.bestOffer = new Int32Array(size);
  }

  /**
   * @param {number} key
   * @param {number} round
   * @param {number} points
   */
  offer(key, round, points) {
    if (this.lastRound[key] !== round) {
      if (this.rounds[key] === 0) this.keys.push(key);
      this.lastRound[key] = round;
      this.bestOffer[key] = 0;
      this.rounds[key]++;
    }

    if (points > this.bestOffer[key]) {
      this.points[key] += points - this.bestOffer[key];
      this.bestOffer[key] = points;
    }
  }
}

class Scorer {
  /**
   * @param {LookupIndex} index
   * @param {Clue[]} clues
   */
  constructor(index, clues) {
    this.index = index;
    this.clues = clues;
    this.round = 0;
    this.passages = new Tally(index.data.passages.length);
    this.targets = new Tally(index.data.targets.length);
    this.owners = new Tally(index.targetsByOwner.length);

    for (const clue of clues) {
      this.playRound(clue.ownLeads);
      this.playRound(clue.relatedLeads);
    }
    this.addBestBonusOfEachOwner();
  }

  /**
   * The passage to show for a target that has points. Between equals, the earlier.
   * @param {Target} target
   * @returns {PassageFit}
   */
  findBestPassage({ start, end }) {
    let best = { passage: start, points: 0, coverage: 0, evidence: Evidence.RELATED };
    for (let passage = start; passage < end; passage++) {
      const points = this.passages.points[passage] + this.measureBonus(passage);
      if (points > best.points) best = this.describePassage(passage, points);
    }

    for (const lead of this.clues.flatMap((clue) => clue.relatedLeads)) {
      const posting = this.findPosting(lead, start, end);
      const points = scorePosting(lead, posting?.points ?? 0);
      if (posting && points > best.points) best = this.describePassage(posting.passage, points);
    }

    return this.hasExactWord(best.passage) ? { ...best, evidence: Evidence.EXACT } : best;
  }

  /** @param {Lead[]} leads */
  playRound(leads) {
    const round = ++this.round;
    for (const lead of leads) {
      const postings = this.index.getPostings(lead.list);
      for (let position = 0; position < postings.passages.length; position++) {
        const passage = postings.passages[position];
        const points = scorePosting(lead, postings.points[position]);
        this.targets.offer(this.index.targetByPassage[passage], round, points);
        this.owners.offer(this.index.ownerByPassage[passage], round, points);
        if (lead.evidence !== Evidence.RELATED) this.passages.offer(passage, round, points);
      }
    }
  }

  addBestBonusOfEachOwner() {
    const round = ++this.round;
    for (const passage of this.passages.keys) {
      if (this.passages.rounds[passage] > 1) {
        this.owners.offer(this.index.ownerByPassage[passage], round, this.measureBonus(passage));
      }
    }
  }

  /** @param {number} passage */
  measureBonus(passage) {
    const keywordCount = this.index.countKeywords(passage);
    const furtherWords = Math.min(this.passages.rounds[passage], keywordCount) - 1;
    if (furtherWords <= 0) return 0;

    return Math.trunc((TOGETHER_BONUS * this.passages.points[passage] * furtherWords) / keywordCount);
  }

  /**
   * @param {number} passage
   * @param {number} points
   */
  describePassage(passage, points) {
    const wordCount = this.passages.rounds[passage];
    const coverage = Math.min(wordCount / this.index.countKeywords(passage), 1);
    return { passage, points, coverage, evidence: wordCount > 0 ? Evidence.CLOSE : Evidence.RELATED };
  }

  /** @param {number} passage */
  hasExactWord(passage) {
    const leads = this.clues.flatMap((clue) => clue.ownLeads);
    return leads.some((lead) => lead.evidence === Evidence.EXACT && this.findPosting(lead, passage, passage + 1));
  }

  /**
   * The lead's first posting among some passages.
   * @param {Lead} lead
   * @param {number} start
   * @param {number} end
   */
  findPosting(lead, start, end) {
    const { passages, points } = this.index.getPostings(lead.list);
    const position = findFirst(passages.length, (candidate) => passages[candidate] >= start);
    const isAmongThem = position < passages.length && passages[position] < end;
    return isAmongThem ? { passage: passages[position], points: points[position] } : undefined;
  }
}

/**
 * @param {Lead} lead
 * @param {number} points
 */
function scorePosting(lead, points) {
  return Math.trunc(SCORE_PRECISION * lead.share * points);
}

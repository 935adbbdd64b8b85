// Orders targets, and says how sure it is. It is the twin of Ranker, which says why: change the two together.

const MAX_CARDS = 10;
const MAX_GUIDES = 3;
const AGENCIES_OFFERED_IN_DOUBT = 3;
const MAX_WORDS_IN_NAME = 3;

// As shares of the full score.
const MIN_SCORE = 0.08;
const MIN_GUIDE_SCORE = 0.2;
const MIN_STRONG_LEAD = 0.5;
const LEAD_PER_TELLING_WORD = 0.05;

// As shares of a better candidate's score.
const MAX_STRONG_RUNNER_UP = 0.55;
const MIN_SHARE_OF_BEST = 0.15;
const MIN_SHARE_WITHIN_AGENCY = 0.5;
const MIN_STRONG_SHARE_WITHIN_AGENCY = 0.8;
const MIN_GUIDE_SHARE_OF_BEST = 0.25;

const WHOLE_AGENCY_SHARE = 0.75;
const SCATTERED_WORDS_SHARE = 0.3;
const MIN_COVERAGE_OF_QUOTE = 0.75;

/** @typedef {{target: Target, passage: PassageFit, points: number}} TargetFit */
/** @typedef {{score: number, fits: TargetFit[]}} Owner An agency or a guide. */

/**
 * @param {LookupIndex} index
 * @param {string} query
 */
function lookUp(index, query) {
  const clues = new QueryReader(index, query).readClues();
  return new Ranker(index, clues).rank();
}

/** @param {Target} target */
function isWholeAgency(target) {
  return target.tier === 1 && target.system === undefined;
}

class Ranker {
  /**
   * @param {LookupIndex} index
   * @param {Clue[]} clues
   */
  constructor(index, clues) {
    this.index = index;
    this.clues = clues;
    this.scorer = new Scorer(index, clues);
    this.agencyCount = index.data.agencies.length;
  }

  /** @returns {Ranking} */
  rank() {
    const best = this.listBestOwners((owner) => owner < this.agencyCount, MAX_CARDS);
    const bestScore = best[0]?.score ?? 0;
    const minScore = Math.max(MIN_SCORE * FULL_SCORE, MIN_SHARE_OF_BEST * bestScore);
    const agencies = best.filter((agency) => agency.score >= minScore);

    const cards = agencies.length === 0 ? [] : this.rankCards(agencies);
    return { cards, guides: this.rankGuides(bestScore, cards[0]?.isStrong ?? false) };
  }

  /**
   * @param {(owner: number) => boolean} isWanted
   * @param {number} count
   * @returns {Owner[]}
   */
  listBestOwners(isWanted, count) {
    const { keys, points } = this.scorer.owners;
    const numbers = keys.filter((owner) => isWanted(owner) && points[owner] > 0);
    numbers.sort((a, b) => points[b] - points[a] || a - b);
    return numbers.slice(0, count).map((owner) => ({ score: points[owner], fits: this.listFits(owner) }));
  }

  /** @param {number} owner */
  listFits(owner) {
    const fits = [];
    for (const number of this.index.targetsByOwner[owner]) {
      const scatteredPoints = this.scorer.targets.points[number];
      if (scatteredPoints === 0) continue;

      const target = this.index.data.targets[number];
      const passage = this.scorer.findBestPassage(target);
      const points = passage.points + SCATTERED_WORDS_SHARE * scatteredPoints;
      const share = isWholeAgency(target) ? WHOLE_AGENCY_SHARE : 1;
      fits.push({ target, passage, points: points * share });
    }
    return fits.sort((a, b) => b.points - a.points);
  }

  /**
   * @param {number} bestAgencyScore
   * @param {boolean} hasStrongCard
   */
  rankGuides(bestAgencyScore, hasStrongCard) {
    const minScore = Math.max(MIN_GUIDE_SCORE * FULL_SCORE, MIN_GUIDE_SHARE_OF_BEST * bestAgencyScore);
    const best = this.listBestOwners((owner) => owner >= this.agencyCount, MAX_GUIDES);
    const guides = best.filter((guide) => guide.score >= minScore);
    if (guides.length === 0) return [];

    const runnerUpScore = Math.max(bestAgencyScore, guides[1]?.score ?? 0);
    const standsOut = this.isNamedOutright(guides[0]) || this.isWellAhead(guides[0].score, runnerUpScore);
    const isSure = !hasStrongCard && standsOut;
    return guides.map((guide, place) => this.createHit(guide.fits[0], isSure && place === 0));
  }

  /** @param {Owner[]} agencies */
  rankCards(agencies) {
    const isSure = this.isSureOfFirst(agencies);
    const candidates = [];
    for (const [place, agency] of agencies.entries()) {
      for (const [placeInAgency, fit] of chooseTargets(agency).entries()) {
        const isOnTop = !isSure && place < AGENCIES_OFFERED_IN_DOUBT && placeInAgency === 0;
        const share = fit.points / agency.fits[0].points;
        const isStrong = isSure && place === 0 && share >= MIN_STRONG_SHARE_WITHIN_AGENCY;
        candidates.push({ fit, score: agency.score * share, isOnTop, isStrong });
      }
    }

    candidates.sort((a, b) => Number(b.isOnTop) - Number(a.isOnTop) || b.score - a.score);
    const hits = candidates.slice(0, MAX_CARDS).map(({ fit, isStrong }) => this.createHit(fit, isStrong));

    const isNamed = isSure && this.clues.length <= MAX_WORDS_IN_NAME && hits[0].evidence !== Evidence.RELATED;
    return isNamed ? hits.filter((hit) => hit.evidence !== Evidence.RELATED) : hits;
  }

  /** @param {Owner[]} agencies */
  isSureOfFirst([first, ...others]) {
    const isOnlyOneNamed = this.isNamedOutright(first) && !others.some((other) => this.isNamedOutright(other));
    return isOnlyOneNamed || this.isWellAhead(first.score, others[0]?.score ?? 0);
  }

  /**
   * @param {number} score
   * @param {number} runnerUpScore
   */
  isWellAhead(score, runnerUpScore) {
    const tellingClues = this.clues.filter((clue) => clue.isTelling);
    const tellingWeight = tellingClues.reduce((sum, clue) => sum + clue.weight, 0);
    const minLead = (MIN_STRONG_LEAD + LEAD_PER_TELLING_WORD * tellingWeight) * FULL_SCORE;
    return score - runnerUpScore >= minLead && runnerUpScore <= MAX_STRONG_RUNNER_UP * score;
  }

  /** @param {Owner} owner */
  isNamedOutright(owner) {
    return owner.fits.some(({ passage: fit }) => {
      const passage = this.index.getPassage(fit.passage);
      const isWholeQuery = fit.coverage === 1 && this.index.countKeywords(fit.passage) === this.clues.length;
      return isWholeQuery && passage.kind.isLabel && fit.evidence === Evidence.EXACT;
    });
  }

  /**
   * @param {TargetFit} fit
   * @param {boolean} isStrong
   * @returns {Hit}
   */
  createHit(fit, isStrong) {
    const passage = this.index.getPassage(fit.passage.passage);
    const isQuoted = fit.passage.coverage >= MIN_COVERAGE_OF_QUOTE;
    const triggeredLevel = isQuoted ? passage.level : undefined;
    return { target: fit.target, passage, evidence: fit.passage.evidence, isStrong, triggeredLevel };
  }
}

/**
 * The agency's targets that fit nearly as well as its best.
 * @param {Owner} agency
 */
function chooseTargets(agency) {
  const chosen = [];
  let hasSystem = false;
  for (const fit of agency.fits) {
    const isCloseToBest = fit.points / agency.fits[0].points >= MIN_SHARE_WITHIN_AGENCY;
    if (isCloseToBest && !(isWholeAgency(fit.target) && hasSystem)) chosen.push(fit);
    hasSystem ||= fit.target.tier === 1;
  }
  return chosen;
}

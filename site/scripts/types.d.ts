// The data that the generator writes for the scripts (SearchIndex.cs).

interface CardWindow {
  name: string;
  kind: "freeze" | "fragile" | "maintenance";
  repeats: "weekly" | "monthly" | "yearly" | "never";
  days: string[];
  from?: string;
  to?: string;
  /** Empty means all. */
  systems: string[];
  /** The floor while it is open. */
  level: number;
  note?: string;
}

interface Calendar {
  zone: string;
  windows: CardWindow[];
}

interface OpenWindow extends CardWindow {
  until: number;
}

interface IndexedAgency extends Calendar {
  slug: string;
  name: string;
  contact: string;
  /** It has no page, but its teams' cards do. */
  isRemoved?: boolean;
}

/** A card, with the system that it would be opened for, or a guide. */
interface Target {
  /** The number of its agency. A guide's is past the last agency. */
  owner: number;
  /** Its passages run from this number up to `end`. */
  start: number;
  end: number;
  /** 0 for a guide. */
  tier: number;
  level: number;
  system?: string;
  /** Tier 1 cards have their agency's title and address. */
  title?: string;
  address?: string;
}

interface PassageKind {
  name: string;
  isLabel: boolean;
  isBelowTop: boolean;
}

/** Each list is one text, with spaces between its words. */
interface LanguageData {
  filler: string;
  glue: string;
  vagueStems: string;
  commonWords: string;
  realStems: string;
  /** Each is "form/stem". */
  irregularForms: string;
  ticketRules: { pattern: string; weight: number }[];
}

interface SiteIndex {
  fallbackAgency?: string;
  language: LanguageData;
  agencies: IndexedAgency[];
  targets: Target[];
  kinds: PassageKind[];
  passages: string[];
  /** Packed numbers: each passage's kind, its count of keywords, and a trigger's level plus one. */
  passageFacts: string;
  /** Packed postings. */
  lists: string[];
  /** Packed senses, by term. */
  senses: Record<string, string>;
  stems: string;
  labelWords: string;
  otherWords: string;
}

interface Window {
  RunCardsIndex?: SiteIndex;
}

// What lookup's scripts pass to each other. The C# types of the same names describe them.

interface Word {
  text: string;
  stem: string;
  isCharacterPair: boolean;
  isFiller: boolean;
  isGlue: boolean;
}

interface Token {
  word: Word;
  gapBefore: number;
}

interface Sense {
  list: number;
  percent: number;
  evidence: number;
}

interface Lead {
  list: number;
  share: number;
  evidence: number;
}

interface Postings {
  passages: Int32Array;
  points: Int32Array;
}

interface Passage {
  text: string;
  kind: PassageKind;
  level?: number;
}

interface PassageFit {
  passage: number;
  points: number;
  coverage: number;
  evidence: number;
}

interface Hit {
  target: Target;
  passage: Passage;
  evidence: number;
  isStrong: boolean;
  triggeredLevel?: number;
}

interface Ranking {
  cards: Hit[];
  guides: Hit[];
}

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
  name: string;
  contact: string;
}

type Term = [kind: string, weight: number, text: string];

interface Target {
  agency: string;
  tier: number;
  level: number;
  system?: string;
  title?: string;
  address?: string;
  terms: Term[];
}

interface SiteIndex {
  filler: string[];
  agencies: Record<string, IndexedAgency>;
  targets: Target[];
}

interface Hit {
  target: Target;
  term: Term;
}

interface Window {
  RunCardsIndex?: SiteIndex;
}

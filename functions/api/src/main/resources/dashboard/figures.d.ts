// What GET {c}/insight answers, and what a chart is drawn from.

interface Figure {
  count: number;
  before: number;
  feed: string;
}

interface Share {
  value: number | null;
  before: number | null;
}

interface ChartStep {
  start: string;
  counts: Record<string, number>;
}

interface Phrase {
  phrase: string;
  posts: Figure;
  examples: { text: string; authorUsername: string | null }[];
}

interface ComplaintShare {
  name: string;
  own: boolean;
  posts: Figure;
  complaints: Figure;
  share: Share;
}

interface Insight {
  since: string;
  until: string;
  hourly: boolean;
  complete: boolean;
  mentions: Figure;
  tones: { praise: Figure } & Record<string, Figure>;
  series: ChartStep[];
  before: { since: string; until: string; series: ChartStep[] };
  complaintShares: [own: ComplaintShare, ...rivals: ComplaintShare[]];
  phrases: Record<"complaints" | "praise" | "rising", Phrase[]>;
  tags: { name: string; posts: Figure; complaints: Figure }[];
  authors: { username: string; followers: number; posts: number; feed: string }[];
  replies: {
    answered: Figure;
    share: Share;
    medianSeconds: number | null;
    medianSecondsBefore: number | null;
  };
}

interface Bars {
  label: string;
  steps: ChartStep[];
  /** How many of the steps are of the range before. */
  earlier: number;
  until: string;
  hourly: boolean;
  /** From the bottom up. A hue names a colour of the style sheet. */
  layers: { key: string; name: string; hue: string }[];
  /** The feed's parameter that a layer's key is a value of, and the others that all its posts have. */
  by: string;
  feed: Record<string, string>;
}

// What the dashboard reads of the API's answers; openapi.yaml describes them in full.

type Role = "read" | "agent" | "operator" | "admin";
type Bucket = "brand_mention" | "lead_signal" | "competitor" | "noise";
type Counts = Record<Bucket, number>;
type Query = Record<string, string | number | null | undefined>;

/** A page, made anew whenever the address changes. `signal` aborts when it is left. */
type Page = (signal: AbortSignal) => () => unknown;

interface PageEntry {
  open: Page;
  /** In the navigation, if not the page's name. */
  label?: string;
  /** The least role that is offered it. */
  role?: Role;
  /** Whether it opens on a stack that has no customer. */
  withoutCustomer?: boolean;
  /** A count for the navigation and the tab's title. */
  badge?: () => number;
}

/** Importing a style sheet adds it to the page. */
declare module "*.css" {}

interface Token {
  id: string;
  customerIds?: string[];
  customerId: string | null;
  role: Role;
  name: string;
}

interface Match {
  tweetId: string;
  text: string;
  authorUsername: string | null;
  authorFollowers: number | null;
  url: string;
  rule: string;
  score: number;
  tone: string;
  urgent: boolean;
  reasons: string[];
  matched: string[];
  editOf?: string;
  post?: { postedAt?: string };
  storedAt?: string;
}

interface LogEvent<Details = Match> {
  id: string;
  type: string;
  createdAt: string;
  details: Details;
}

interface EventPage {
  events: LogEvent[];
  nextCursor: string | null;
  searchedTo: string | null;
}

interface Statistics {
  since: string;
  until: string;
  hourly: boolean;
  complete: boolean;
  totals: Counts;
  urgent: number;
  series: { start: string; counts: Counts }[];
  shareOfVoice: { name: string; own: boolean; posts: number; share: number }[];
  noisiestRules: { rule: string; matches: number; noise: number }[];
  savings: {
    matches: number;
    agentRuns: number;
    runsSaved: number;
    pricePerRun: number;
    dollarsSaved: number;
  };
}

interface Settings {
  text: string;
  version: number;
}

interface Refusal {
  at: string;
  sourceId: string | null;
  cause: "CUSTOMER" | "SOURCE" | "SCHEME" | "SECRET" | "CLOCK";
  detail: string;
}

interface CustomerStatus {
  sources: {
    id: string;
    scheme: string | null;
    lastDelivery: string | null;
    silent: boolean;
    failing: boolean;
  }[];
  destinations: DestinationStatus[];
  problems: Trouble[];
  ignored: Record<string, number>;
  refusals: Refusal[];
  runs: { run: string; startedAt: string; complete: boolean; failure: string | null }[];
}

interface DestinationStatus {
  id: string;
  kind: string;
  failing: boolean;
  failingSince: string | null;
  lastSuccess: string | null;
  lastError: string | null;
  waiting: number;
}

interface DestinationTest {
  batchId: string;
  outcome: { error: string | null; reply: string | null; durationMs: number } | null;
}

interface Trouble {
  kind: string;
  subject: string | null;
  severity: "failing" | "advice";
  message: string;
  remedy: string;
}

interface StackStatus {
  queues: { queue: string; waiting: number; inFlight: number; dead: number }[];
  refusals: Refusal[];
}

interface DeadLetter {
  id: string;
  queue: string;
  customerId: string | null;
  failedAt: string;
  reason: string;
  body: string;
}

interface Reply {
  tweetId: string;
  state: "open" | "drafted" | "approved" | "published" | "rejected" | "failed" | "unknown";
  version: number;
  queuedAt: string;
  mention: Match;
  text: string | null;
  draftedBy: string | null;
  approvedBy: string | null;
  approvedAt: string | null;
  edited: boolean | null;
  via: "x" | "xquik" | "manual";
  reason: string | null;
  link: string | null;
  publishedAt: string | null;
  url: string | null;
  score: number;
  tone: string;
  urgent: boolean;
  bucket: Bucket;
  dismissed: boolean;
  assignee: string | null;
  notes: { by: string; at: string; text: string }[];
  warnings: string[];
}

interface InboxCounts {
  waiting: number;
  urgent: number;
  leads: number;
  spam: number;
  sending: number;
  dismissed: number;
  revision: number;
}

interface Said {
  authorUsername: string | null;
  text: string;
}

interface Conversation {
  others: Reply[];
  lastSaid: Reply | null;
  answers: Said | null;
  quotes: Said | null;
}

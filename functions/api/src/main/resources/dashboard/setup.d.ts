// What the pages for set-up, people and teaching read of the API's answers.

type PostStep = LogEvent<Record<string, unknown>>;

interface SavedSearch {
  name: string;
  query: string;
  bucket: Bucket | null;
  tone: string | null;
  urgent: boolean | null;
}

interface Weighing {
  label: string;
  confidence: number | null;
  words: { word: string; weight: number }[];
  why?: string;
}

interface Question {
  event: LogEvent;
  ask: "tone" | "bucket";
  bucket: Bucket;
  tone: string;
  confidence: number;
  alternative: { bucket?: Bucket; tone?: string };
}

interface Learning {
  enabled: boolean;
  labels: number;
  version: number;
  trainedAt: string | null;
  canRollBack: boolean;
  parts: {
    name: string;
    labels: number;
    heldBack: number;
    before: number | null;
    after: number | null;
    used: boolean;
    note: string;
  }[];
}

interface PreviewMove {
  text: string;
  authorUsername: string | null;
  from: Bucket;
  to: Bucket;
  was: { tone: string; urgent: boolean };
  becomes: { tone: string; urgent: boolean };
  reasons: string[];
}

interface Preview {
  examined: number;
  moved: number;
  moves: PreviewMove[];
  changed: number;
  changes: PreviewMove[];
}

interface RevisionEntry {
  version: number;
  saved: { by: string; via: "command" | "api"; at: string } | null;
}

interface Revision extends RevisionEntry {
  text: string;
  made: string[] | null;
  restoring: string[];
}

interface SettingsChange {
  path: string;
  set?: unknown;
  add?: unknown;
  remove?: true;
}

interface SecretNeed {
  name: string;
  use: "source" | "provider" | "destination" | "model";
  required: boolean;
  state: "missing" | "stored" | "withheld";
  sentTo: string | null;
}

interface DestinationSettings {
  id: string;
  kind: string;
  url?: string;
  to?: string;
  bus?: string;
  when?: string[];
}

/** A list in the file may hold an empty item, which keeps its position. */
type Listed<T> = (T | null)[] | null;

interface SetupProgress {
  version: number;
  values: {
    brand?: { terms?: Listed<string>; handles?: Listed<string> };
    competitors?: Listed<{ name: string }>;
    leads?: { topics?: Listed<string> };
    sources?: Listed<{ id: string; scheme: string }>;
    poll?: { via?: string };
    stream?: { via?: string };
    destinations?: Listed<DestinationSettings>;
  };
  secrets: SecretNeed[];
  checklist: { step: string; done: boolean; detail: string }[];
}

interface ProviderPlan {
  provider: "x" | "xquik";
  changes: number;
  failure: string | null;
  steps: {
    action: string;
    name: string;
    detail: string;
    applied: boolean;
    note?: string;
    problem?: string;
  }[];
}

interface CustomerSummary {
  id: string;
  summary: {
    open: number;
    urgent: number;
    paused: boolean;
    failing: string[];
  } | null;
}

interface ListedToken {
  id: string;
  name: string;
  role: Role;
  customerIds: string[];
  createdAt: string;
  expiresAt: string | null;
}

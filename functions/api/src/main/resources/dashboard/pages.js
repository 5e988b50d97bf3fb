// The pages, in the order of the navigation, and the notices that stand above each of them.
import { activity } from "./pages/activity.js";
import { insight } from "./pages/insight.js";
import { customers } from "./pages/customers.js";
import { operations } from "./pages/operations.js";
import { overview } from "./pages/overview.js";
import { people } from "./pages/people.js";
import { replies } from "./pages/replies.js";
import { review } from "./pages/review.js";
import { rules } from "./pages/rules.js";
import { failingNotice } from "./parts/health.js";
import { counting, waiting } from "./parts/inbox/counts.js";
import { setup } from "./pages/setup.js";

/**
 * A page's name is its address, its file under pages/ and its icon's name.
 * @type {Record<string, PageEntry>}
 */
export const PAGES = {
  activity: { open: activity },

  replies: { open: replies, label: "Inbox", badge: waiting },

  insight: { open: insight },
  overview: { open: overview },

  review: { open: review },

  rules: { open: rules },

  setup: { open: setup, label: "Set-up" },

  operations: { open: operations },

  customers: { open: customers, withoutCustomer: true },

  people: { open: people, role: "admin", withoutCustomer: true },
};

/**
 * Each is made once for a customer, and outlives a change of page.
 * @type {Page[]}
 */
export const NOTICES = [counting, failingNotice];

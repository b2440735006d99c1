import { appRequests, type AppEvents } from "./requests/app";
import { backdropsRequests } from "./requests/backdrops";
import { comparisonsRequests } from "./requests/comparisons";
import { operatorsRequests } from "./requests/operators";
import { plansRequests } from "./requests/plans";
import { problemRequests } from "./requests/problem";
import { programmesRequests } from "./requests/programmes";
import { runsRequests } from "./requests/runs";
import { startRequests, type StartEvents } from "./requests/start";

export const requests = {
  ...appRequests,
  ...startRequests,
  ...problemRequests,
  ...runsRequests,
  ...backdropsRequests,
  ...programmesRequests,
  ...plansRequests,
  ...operatorsRequests,
  ...comparisonsRequests,
};

export type Requests = typeof requests;
export type Events = AppEvents & StartEvents;

const LARGE_AMOUNT = 1000;

/** The state that the reviews so far give a submitted request. */
function outcomeOf(db, request) {
  const { data } = db.list("reviews", { where: { request: request.id } });
  if (data.some(({ decision }) => decision === "reject")) return "rejected";
  return data.length >= (request.amount >= LARGE_AMOUNT ? 2 : 1) ? "approved" : "submitted";
}

export function followsStates({ db, record, previous }) {
  if (!previous) return record.state === "draft";
  if (record.state === previous.state) return true;
  if (previous.state === "draft") return record.state === "submitted";
  return previous.state === "submitted" && ["withdrawn", outcomeOf(db, record)].includes(record.state);
}

export function isFrozenOnceSubmitted({ event, record, previous }) {
  if (!previous || previous.state === "draft") return true;
  return event === "update" && record.title === previous.title && record.amount === previous.amount;
}

export function openReview({ db, auth, record }) {
  if (auth) record.reviewer = auth.uid;
  const request = db.get("requests", record.request);
  // A batch may point at a request that it creates later, so a missing one is refused too.
  if (request?.state !== "submitted") throw new Error("Only a submitted request can be reviewed");
}

export function isSomeoneElse({ db, record }) {
  return db.get("requests", record.request)?._owner !== record.reviewer;
}

export function hasReason({ record }) {
  return record.decision !== "reject" || Boolean(record.comment?.trim());
}

/** A rule runs once the review is stored, and in its transaction, so the review and its outcome commit together. */
export function settleRequest({ db, event, record }) {
  const request = event === "create" && db.get("requests", record.request);
  if (!request) return;
  const state = outcomeOf(db, request);
  if (state !== request.state) db.update("requests", request.id, { state });
}

import { failure, QuartersError } from "@quarters/protocol";

/**
 * Why the user must log in again. Its `code` is `unauthenticated`.
 *
 * @example
 * createClient({ baseUrl, refresh, onLoginRequired: (error) => showLogin(error.reason) });
 */
export class LoginRequiredError extends QuartersError {
  readonly reason: "expired" | "revoked" | "refresh_failed";

  constructor(reason: LoginRequiredError["reason"], cause?: unknown) {
    super(failure("unauthenticated", `The session has ended (${reason}). Log in again`).problem, { cause });
    this.reason = reason;
  }
}

import { z } from "zod";
import { component } from "../shapes/json-schema.ts";
import { displayNameShape, emailShape, newPasswordShape, passwordShape } from "../shapes/values.ts";
import type { AccessToken, User } from "./identity.ts";
import { RETURNS_SUCCESS, returns, smallBody } from "./parts.ts";
import type { RouteTable } from "./route.ts";

/** The answer to signing up, logging in and refreshing. */
export interface AuthSession extends AccessToken {
  refresh_token: string;
  user: User & { display_name: string | null; email_verified: boolean };
}

const token = z.string().min(1).max(200);
const refreshBody = smallBody(z.strictObject({ refresh_token: token }));
const session = (): z.ZodType<AuthSession> => component<AuthSession>("AuthSession");

export const accountRoutes = {
  "accounts.signUp": {
    method: "POST",
    path: "/auth/signup",
    access: "tenant",
    summary: "Make an account",
    operationId: "signUp",
    input: {
      body: smallBody(
        z.strictObject({ email: emailShape, password: newPasswordShape, display_name: displayNameShape.optional() }),
      ),
    },
    output: returns(session, 201),
  },
  "accounts.logIn": {
    method: "POST",
    path: "/auth/login",
    access: "tenant",
    summary: "Log in",
    operationId: "logIn",
    input: { body: smallBody(z.strictObject({ email: emailShape, password: passwordShape })) },
    output: returns(session),
  },
  "accounts.refresh": {
    method: "POST",
    path: "/auth/refresh",
    access: "tenant",
    summary: "Rotate a refresh token",
    operationId: "refresh",
    input: { body: refreshBody },
    output: returns(session),
  },
  "accounts.logOut": {
    method: "POST",
    path: "/auth/logout",
    access: "tenant",
    summary: "End a log-in",
    operationId: "logOut",
    input: { body: refreshBody },
    output: RETURNS_SUCCESS,
  },
  "accounts.changePassword": {
    method: "POST",
    path: "/auth/password",
    access: "tenant",
    summary: "Change one's own password",
    input: { body: smallBody(z.strictObject({ current_password: passwordShape, new_password: newPasswordShape })) },
    output: RETURNS_SUCCESS,
  },
  "accounts.requestVerification": {
    method: "POST",
    path: "/auth/verify-email/request",
    access: "tenant",
    summary: "Send a verification email to one's own address",
    output: RETURNS_SUCCESS,
  },
  "accounts.verifyEmail": {
    method: "POST",
    path: "/auth/verify-email",
    access: "tenant",
    summary: "Verify an address with the emailed token",
    input: { body: smallBody(z.strictObject({ token })) },
    output: RETURNS_SUCCESS,
  },
  "accounts.requestReset": {
    method: "POST",
    path: "/auth/reset-password/request",
    access: "tenant",
    summary: "Send a password reset email, if the address has an account",
    input: { body: smallBody(z.strictObject({ email: emailShape })) },
    output: RETURNS_SUCCESS,
  },
  "accounts.resetPassword": {
    method: "POST",
    path: "/auth/reset-password",
    access: "tenant",
    summary: "Set a new password with the emailed token",
    input: { body: smallBody(z.strictObject({ token, password: newPasswordShape })) },
    output: RETURNS_SUCCESS,
  },
} as const satisfies RouteTable;

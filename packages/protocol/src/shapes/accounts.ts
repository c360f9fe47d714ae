import { z } from "zod";
import { displayNameShape, labelShape, pagingShape, roleShape, teamsShape } from "./identity.ts";

const MAX_PASSWORD_CHARACTERS = 1024;

/** One spelling for each address. Whether it is a real one is for the tenant to check. */
const email = labelShape(254).transform((text) => text.trim().normalize("NFC").toLowerCase());
const password = z.string().max(MAX_PASSWORD_CHARACTERS);
const newPassword = password.min(8, "must have at least 8 characters");
const token = z.string().min(1).max(200);

export const signupShape = z.strictObject({ email, password: newPassword, display_name: displayNameShape.optional() });
export const loginShape = z.strictObject({ email, password });
export const refreshShape = z.strictObject({ refresh_token: token });
export const passwordChangeShape = z.strictObject({ current_password: password, new_password: newPassword });
export const emailShape = z.strictObject({ email });
export const verificationShape = z.strictObject({ token });
export const resetShape = z.strictObject({ token, password: newPassword });

export const accountChangesShape = z
  .strictObject({
    email,
    password: newPassword,
    email_verified: z.boolean(),
    display_name: displayNameShape.nullable(),
    role: roleShape.nullable(),
    teams: teamsShape,
    disabled: z.boolean(),
  })
  .partial();
export const newAccountShape = accountChangesShape.required({ email: true });
export const accountListShape = pagingShape.extend({ search: z.string().max(254).optional() });

export const newKeyShape = z.strictObject({
  kind: z.enum(["secret", "publishable"]),
  name: labelShape(200).optional(),
});

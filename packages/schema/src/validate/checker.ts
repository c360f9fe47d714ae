import type { ValueContext } from "../field-types/field-type.ts";
import { FIELD_TYPES, isHashed } from "../field-types/index.ts";
import { hasOnlyFiniteNumbers } from "../field-types/json.ts";
import { SCHEMA_LIMITS } from "../limits.ts";
import type { Field, ValidationSettings } from "../model.ts";
import { newStepBudget, type StepBudget } from "../pattern/index.ts";
import { suggest } from "../suggest.ts";
import { own, setOwn } from "../values.ts";
import { defaultOf } from "./defaults.ts";
import { findViolations } from "./rules.ts";

/** One validation error of a record or a schema. `field` is a dotted path. */
export interface Fault {
  field: string;
  code: string;
  message: string;
}

const CONTROL_CHARACTERS = /[^\P{Cc}\t\n\r]/gu;

/** Checks values against their fields, and collects every error. */
export class Checker {
  readonly faults: Fault[] = [];
  readonly #settings: ValidationSettings;
  readonly #budget: StepBudget;

  constructor(settings: ValidationSettings, budget: StepBudget = newStepBudget()) {
    this.#settings = settings;
    this.#budget = budget;
  }

  fault(field: string, code: string, message: string): undefined {
    if (this.faults.length >= SCHEMA_LIMITS.faults) return;
    const last = this.faults.at(-1);
    if (last?.field !== field || last.message !== message) this.faults.push({ field, code, message });
  }

  /** The normal form of a value, or undefined when it is not of the field's type. */
  value(field: Field, given: unknown, path: string): unknown {
    if (given === null || given === undefined) {
      if (field.required && this.#settings.enabled)
        this.fault(path, "required", field.message ?? `${path} is required`);
      return null;
    }
    const type = FIELD_TYPES[field.type];
    const isCleaned = this.#settings.sanitize && typeof given === "string" && !isVerbatim(field);
    const value = type.read(
      isCleaned ? given.replace(CONTROL_CHARACTERS, "").trim() : given,
      field,
      this.#context(path),
    );
    if (value === undefined || !this.#settings.enabled) return value;
    for (const { code, must, message } of findViolations(field, value, this.#budget)) {
      this.fault(path, code, message ?? field.message ?? `${path} must ${must}`);
    }
    return value;
  }

  /** Whether a member that no field describes may be kept. `known` are the names to suggest. */
  allowsUnknown(path: string, value: unknown, known: () => string[]): boolean {
    const shown = path.slice(0, 200);
    if (this.#settings.strictMode) {
      if (this.faults.length >= SCHEMA_LIMITS.faults) return false;
      const hint = suggest(path.slice(path.lastIndexOf(".") + 1), known());
      this.fault(shown, "unknown_field", `${shown} is not a known field.${hint}`);
      return false;
    }
    if (hasOnlyFiniteNumbers(value)) return true;
    this.fault(shown, "type", `${shown} must be JSON with finite numbers`);
    return false;
  }

  /** Checks a whole object: fills in defaults, and reports what is missing or unknown. */
  members(fields: Field[], given: Record<string, unknown>, prefix: string): Record<string, unknown> {
    const result: Record<string, unknown> = {};
    for (const field of fields) {
      const member = own(given, field.name);
      const value = member === undefined ? defaultOf(field) : member;
      const checked = this.value(field, value, prefix + field.name);
      if (value !== undefined) result[field.name] = checked;
    }
    for (const [key, value] of Object.entries(given)) {
      if (value === undefined || Object.hasOwn(result, key)) continue;
      if (this.allowsUnknown(prefix + key, value, () => fields.map(({ name }) => name))) setOwn(result, key, value);
    }
    return result;
  }

  #context(path: string): ValueContext {
    return {
      refuse: (expected) => this.fault(path, "type", `${path} must be ${expected}`),
      member: (key, field, value) => this.value(field, value, `${path}.${key}`),
      members: (fields, value) => this.members(fields, value, `${path}.`),
    };
  }
}

/** Sanitizing would change what these mean: a password, an id, or text inside free-form JSON. */
function isVerbatim(field: Field): boolean {
  return isHashed(field) || field.type === "reference" || FIELD_TYPES[field.type].storage === "json";
}

import type { ReactNode } from "react";

export function Logo(): ReactNode {
  return (
    <svg className="logo" viewBox="0 0 24 24" aria-hidden="true">
      <path d="M11 1v10H1A10 10 0 0 1 11 1ZM13 1a10 10 0 0 1 10 10H13ZM1 13h10v10A10 10 0 0 1 1 13Z" opacity="0.55" />
      <path d="M13 13h10v10H13Z" />
    </svg>
  );
}

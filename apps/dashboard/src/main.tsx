import "./styles/theme.css";
import "./styles/controls.css";
import "./styles/layout.css";
import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { Router } from "wouter";
import { SessionGate } from "./session/session-gate.tsx";
import { Shell } from "./shell/shell.tsx";
import { applyTheme, storedTheme } from "./shell/theme.ts";
import { Toasts } from "./ui/toasts.tsx";

applyTheme(storedTheme());

createRoot(document.getElementById("root") as HTMLElement).render(
  <StrictMode>
    <Router base="/dashboard">
      <SessionGate>
        <Shell />
      </SessionGate>
    </Router>
    <Toasts />
  </StrictMode>,
);

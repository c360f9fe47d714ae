import type { LucideIcon } from "lucide-react";
import type { ComponentType } from "react";

/** One entry of the navigation. Its component is loaded when it is first opened, and has the routes below `path`. */
export interface View {
  path: string;
  title: string;
  icon: LucideIcon;
  component: ComponentType;
}

export interface Section {
  title: string;
  /** What must be open for its views to work. */
  needs: "tenant" | "operator";
  views: View[];
}

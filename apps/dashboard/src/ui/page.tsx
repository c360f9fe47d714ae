import type { ReactNode } from "react";

interface PageProps {
  title: string;
  /** One sentence on what the page is for. */
  lead?: ReactNode;
  actions?: ReactNode;
  /** Fills the window and leaves scrolling to its content, for a grid or an editor. */
  fill?: boolean;
  children: ReactNode;
}

export function Page({ title, lead, actions, fill, children }: PageProps): ReactNode {
  return (
    <div className={fill ? "page fill" : "page"}>
      <title>{`${title} · Quarters`}</title>
      <div className="page-head">
        <div>
          <h1>{title}</h1>
          {lead && <p className="muted">{lead}</p>}
        </div>
        {actions && <div className="row">{actions}</div>}
      </div>
      {children}
    </div>
  );
}

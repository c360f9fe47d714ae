import type { ReactNode } from "react";
import { useOpenBranch } from "../../session/session.ts";
import { Page } from "../../ui/page.tsx";
import { Loaded } from "../../ui/states.tsx";
import { Issuers } from "./issuers.tsx";
import { Model } from "./model.tsx";
import { Origins } from "./origins.tsx";
import { RateLimits } from "./rate-limits.tsx";
import { useSettings } from "./section.tsx";
import { SignUp } from "./sign-up.tsx";
import { SigningSecret } from "./signing-secret.tsx";

export default function Settings(): ReactNode {
  const isMain = useOpenBranch().branch === "main";
  return (
    <Page title="Settings" lead="They belong to this branch. Each group is saved on its own.">
      <Loaded query={useSettings()}>
        {(settings) => (
          <>
            <SignUp {...settings} />
            {/* Outside tokens work only on main. */}
            {isMain && <Issuers {...settings} />}
            {isMain && <SigningSecret {...settings} />}
            <Origins {...settings} />
            <RateLimits {...settings} />
            <Model {...settings} />
          </>
        )}
      </Loaded>
    </Page>
  );
}

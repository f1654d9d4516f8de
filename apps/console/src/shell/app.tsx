import './shell.css';
import { Suspense, useEffect, type ReactNode } from 'react';
import { Link, Redirect, Router, useLocation, type AroundNavHandler } from 'wouter';
import { useGraphql } from '../graphql/index.js';
import { queryClient } from '../graphql/query-client.js';
import { Confirmations } from '../kit/confirm.js';
import { focusHeading } from '../kit/focus.js';
import { Empty, Loaded, Loading, Page } from '../kit/index.js';
import { Toasts } from '../kit/toasts.js';
import { AccountMenu } from '../session/account-menu.js';
import { SignInPage } from '../session/sign-in-page.js';
import { useToken } from '../session/token.js';
import { useViewer, VIEWER, ViewerContext } from '../session/viewer.js';
import { ErrorBoundary } from './error-boundary.js';
import { mayLeave } from './leave-guard.js';
import { SECTIONS } from './sections.js';

const askFirst: AroundNavHandler = (navigate, to, options) => {
  const answer = mayLeave(to);
  if (answer === true) navigate(to, options);
  else void answer.then((leave) => leave && navigate(to, options));
};

export function App(): ReactNode {
  const token = useToken();
  // Nothing that one user has read may be shown to the next.
  useEffect(() => () => void (token && queryClient.resetQueries()), [token]);
  return (
    <Router aroundNav={askFirst}>
      {token ? <SignedIn key={token} /> : <SignInPage />}
      <Confirmations />
      <Toasts />
    </Router>
  );
}

function SignedIn(): ReactNode {
  return (
    <Loaded query={useGraphql(VIEWER, {})}>
      {({ viewer }) => (
        <ViewerContext value={viewer}>
          <Frame />
        </ViewerContext>
      )}
    </Loaded>
  );
}

function Frame(): ReactNode {
  const { administrator } = useViewer();
  const [path] = useLocation();
  const sections = SECTIONS.filter(({ administratorsOnly }) => administrator || !administratorsOnly);
  const current = sections.find((section) => `${path}/`.startsWith(`${section.path}/`));
  if (path === '/') return <Redirect to={sections[0].path} replace />;
  return (
    <div className="frame">
      <header className="top-bar">
        <button
          className="button skip-button"
          onClick={() => focusHeading(['.side-content', 'main'].map((region) => document.querySelector(region)))}
        >
          Skip to the content
        </button>
        <Link href={sections[0].path} className="brand">
          <img src="/logo.svg" alt="" width={22} height={22} /> Cubewright
        </Link>
        <nav aria-label="Sections">
          {sections.map((section) => (
            <Link
              key={section.path}
              href={section.path}
              className="top-bar-item"
              aria-current={section === current ? 'page' : undefined}
            >
              {section.label}
            </Link>
          ))}
        </nav>
        <AccountMenu />
      </header>
      <main>
        <ErrorBoundary key={current?.path}>
          <Suspense fallback={<Loading />}>{current ? <current.Page /> : <NotFound />}</Suspense>
        </ErrorBoundary>
      </main>
    </div>
  );
}

function NotFound(): ReactNode {
  return (
    <Page title="Not found">
      <Empty title="There is no such page">
        The address may be wrong, or the page may be for administrators. <Link href="/">Go to your plans</Link>.
      </Empty>
    </Page>
  );
}

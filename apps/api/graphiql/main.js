/* global document, location */
import 'graphiql/setup-workers/vite';
import 'graphiql/style.css';
import { createTransport } from '@graphiql/toolkit';
import { GraphiQL } from 'graphiql';
import { createClient } from 'graphql-ws';
import { createElement } from 'react';
import { createRoot } from 'react-dom/client';

const LOGIN = 'mutation ($user: String!, $password: String!) { login(user: $user, password: $password) { token } }';

const isAdmin = location.search === '?admin';
const url = new URL(isAdmin ? '/admin/graphql' : '/graphql', location.href).href;
const form = document.querySelector('form');
const status = document.querySelector('output');
const root = createRoot(document.querySelector('main'));

function show() {
  const { user, token } = JSON.parse(sessionStorage.getItem('login') ?? '{}');
  status.value = token ? `Signed in as ${user}` : 'Sign in, or set an Authorization header';
  const headers = token ? { Authorization: `Bearer ${token}` } : {};
  const subscriptionClient = createClient({ url: url.replace(/^http/, 'ws'), connectionParams: headers });
  const transport = createTransport({
    url,
    headers,
    subscriptionClient,
    method: 'POST',
    enableIncrementalDelivery: false,
  });
  root.render(createElement(GraphiQL, { key: token, transport, defaultQuery: '{ instances { id type status } }\n' }));
}

form.addEventListener('submit', async (event) => {
  event.preventDefault();
  const variables = Object.fromEntries(new FormData(form));
  const { data, errors } = await fetch('/graphql', {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ query: LOGIN, variables }),
  })
    .then((response) => response.json())
    .catch(() => ({ errors: [{ message: 'The server does not answer' }] }));
  if (errors) return void (status.value = errors[0].message);
  sessionStorage.setItem('login', JSON.stringify({ user: variables.user, token: data.login.token }));
  form.reset();
  show();
});

show();

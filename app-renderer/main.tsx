import '@fontsource-variable/inter/index.css';
import '@fontsource/sarabun/thai-400.css';
import '@fontsource/sarabun/thai-600.css';
import '@mantine/core/styles.css';
import '@mantine/notifications/styles.css';
import '@mantine/spotlight/styles.css';
import './shell/styles.css';
import { MantineProvider } from '@mantine/core';
import { Notifications } from '@mantine/notifications';
import { QueryClientProvider } from '@tanstack/react-query';
import { createRoot } from 'react-dom/client';
import { config } from 'zod';
import { queryClient } from '#kit/api.ts';
import { App } from './shell/app.tsx';
import { cssVariables, theme } from './shell/theme.ts';

// The content security policy forbids the code that Zod would otherwise compile.
config({ jitless: true });

createRoot(document.querySelector('#root') ?? document.body).render(
  <MantineProvider theme={theme} cssVariablesResolver={cssVariables} forceColorScheme="light">
    <QueryClientProvider client={queryClient}>
      <Notifications position="bottom-right" />
      <App />
    </QueryClientProvider>
  </MantineProvider>,
);

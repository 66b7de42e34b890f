import { createTheme, type CSSVariablesResolver } from '@mantine/core';
import { t } from '#shared/texts/index.ts';

const fontFamily = "'Inter Variable', Sarabun, system-ui, sans-serif";

export const theme = createTheme({
  fontFamily,
  headings: { fontFamily, fontWeight: '650' },
  primaryColor: 'brand',
  primaryShade: 7,
  defaultRadius: 'md',
  cursorType: 'pointer',
  colors: {
    brand: [
      '#eaf7f4',
      '#d3eee8',
      '#a6ddd1',
      '#75cab8',
      '#4cb8a2',
      '#2ba48d',
      '#12907c',
      '#0c7566',
      '#0b5d51',
      '#08453c',
    ],
  },
  components: {
    // No transition: at a desk, the next keystroke follows the last at once.
    Modal: {
      defaultProps: {
        transitionProps: { duration: 0 },
        closeOnClickOutside: false,
        closeButtonProps: { 'aria-label': t('word.close') },
        styles: { title: { fontWeight: 650 } },
      },
    },
    Notification: { defaultProps: { closeButtonProps: { 'aria-label': t('word.close') } } },
    Paper: { defaultProps: { withBorder: true } },
    InputWrapper: {
      defaultProps: { inputWrapperOrder: ['label', 'input', 'error', 'description'] },
    },
    Badge: { defaultProps: { variant: 'light', tt: 'none', radius: 'sm' } },
  },
});

/** Darker than Mantine's own, to stay readable on an old monitor. */
export const cssVariables: CSSVariablesResolver = () => ({
  variables: {},
  light: {
    '--mantine-color-dimmed': '#5b6670',
    '--mantine-color-error': '#c92a2a',
    '--mantine-color-placeholder': '#6f7a83',
  },
  dark: {},
});

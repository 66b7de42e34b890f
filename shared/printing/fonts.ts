import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

/** Sarabun has Latin with its accents, and Thai. It ships with the product, for closed networks. */
export const FONT_FILES = {
  regular: require.resolve('@expo-google-fonts/sarabun/400Regular/Sarabun_400Regular.ttf'),
  bold: require.resolve('@expo-google-fonts/sarabun/700Bold/Sarabun_700Bold.ttf'),
};

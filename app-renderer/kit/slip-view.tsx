import { Box, Divider, Group, Paper, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { t } from '#shared/texts/index.ts';
import type { Slip, SlipLine } from '#shared/till/slip.ts';

const QR_PIXELS = 190;

function Qr({ text }: { text: string }): ReactNode {
  const { data: source } = useQuery({
    queryKey: ['qr', text],
    staleTime: 'static',
    async queryFn() {
      const { qrcode, drawingSVG } = await import('bwip-js/browser');
      const svg = qrcode({ bcid: 'qrcode', text, padding: 8 }, drawingSVG());
      return `data:image/svg+xml,${encodeURIComponent(svg)}`;
    },
  });
  return (
    <Box w={QR_PIXELS} h={QR_PIXELS} mx="auto">
      {source && <img src={source} alt={t('devices.qr-code')} width="100%" height="100%" />}
    </Box>
  );
}

function Line({ line }: { line: SlipLine }): ReactNode {
  switch (line.kind) {
    case 'text':
      return (
        <Text
          fz={line.large ? 18 : 13}
          lh={1.4}
          fw={line.bold ? 700 : 400}
          ta={line.centred ? 'center' : undefined}
        >
          {line.text}
        </Text>
      );
    case 'pair':
      return (
        <Group gap="0 12px" fz={13} lh={1.4} fw={line.bold ? 700 : 400}>
          <span>{line.label}</span>
          <Box component="span" ml="auto" ta="right">
            {line.value}
          </Box>
        </Group>
      );
    case 'rule':
      return <Divider variant="dashed" color="gray.6" my={6} />;
    case 'gap':
      return <Box h={12} />;
    case 'qr':
      return <Qr text={line.text} />;
  }
}

/** A receipt or till report on the screen, as it looks on paper. */
export function SlipView({ slip }: { slip: Slip }): ReactNode {
  return (
    <Paper
      withBorder
      shadow="sm"
      radius={2}
      w={320}
      maw="100%"
      mx="auto"
      p="md"
      bg="white"
      c="black"
      style={{ overflowWrap: 'anywhere' }}
    >
      {slip.map((line, index) => (
        <Line key={index} line={line} />
      ))}
    </Paper>
  );
}

import { Group, NativeSelect, Stack, Text, Title } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { IntegerField, MoneyField, TextField } from '#kit/inputs.tsx';
import { useFormats } from '#kit/session.ts';
import { scale, sumOf, ZERO, type Money } from '#shared/money.ts';
import { refuse } from '#shared/refusal.ts';
import { t } from '#shared/texts/index.ts';
import type { Issued } from './desk.tsx';
import { KeyButton } from '#kit/key-button.tsx';
import { Panes } from './panes.tsx';
import { Payment } from './payment.tsx';
import type { TillState } from './till-screen.tsx';

const MAX_QUANTITY = 9999;

interface Line {
  voteHeadId: string;
  quantity: number | null;
  price: Money | null;
}

export function CashSale({
  items,
  onIssued,
}: {
  items: TillState['items'];
  onIssued: (issued: Issued) => void;
}): ReactNode {
  const { money } = useFormats();
  const lineFor = (id: string | undefined): Line => ({
    voteHeadId: id ?? '',
    quantity: 1,
    price: items.find((item) => item.id === id)?.price ?? null,
  });
  const [name, setName] = useState('');
  const [lines, setLines] = useState([lineFor(items[0]?.id)]);
  if (items.length === 0)
    return <Panes left={<Text c="dimmed">{t('till.nothing-sold')}</Text>}>{null}</Panes>;

  const edit = (index: number, changes: Partial<Line>): void =>
    setLines(lines.map((line, at) => (at === index ? { ...line, ...changes } : line)));
  const isUsable = ({ quantity, price }: Line): boolean =>
    Number.isSafeInteger((quantity ?? 0) * (price ?? 0) * MAX_QUANTITY);
  const amountOf = (line: Line): Money =>
    isUsable(line) ? scale(line.price ?? ZERO, line.quantity ?? 0) : ZERO;
  const amount = sumOf(lines, amountOf);

  return (
    <Payment
      amount={amount}
      onIssued={onIssued}
      purpose={() => {
        const sold = lines.flatMap(({ voteHeadId, quantity, price }) =>
          quantity ? [{ voteHeadId, quantity, price: price ?? ZERO }] : [],
        );
        if (sold.length === 0 || sold.some(({ price }) => price <= 0))
          throw refuse('till.sale-incomplete');
        return { kind: 'sale', name, items: sold };
      }}
      heading={(error) => (
        <div>
          <Group justify="space-between">
            <Text fw={600}>{t('till.amount-to-pay')}</Text>
            <Text fz={28} fw={700}>
              {money(amount)}
            </Text>
          </Group>
          <Text c="red.9" size="sm">
            {error}
          </Text>
        </div>
      )}
      left={
        <Stack gap="sm">
          <Title order={2} size="h3">
            {t('till.key-sale')}
          </Title>
          <TextField
            autoFocus
            label={t('field.paid-by')}
            placeholder={t('till.walk-in')}
            value={name}
            onChange={setName}
          />
          {lines.map((line, index) => (
            <Group key={index} gap="xs" align="flex-start" wrap="nowrap">
              <NativeSelect
                flex={1}
                autoFocus={index > 0}
                label={t('till.sale-item')}
                data={items.map((item) => ({ value: item.id, label: item.name }))}
                value={line.voteHeadId}
                onChange={(event) => edit(index, lineFor(event.currentTarget.value))}
              />
              <IntegerField
                w={90}
                label={t('till.quantity')}
                value={line.quantity}
                onChange={(quantity) => edit(index, { quantity })}
              />
              <MoneyField
                w={120}
                label={t('field.price')}
                value={line.price}
                onChange={(price) => edit(index, { price })}
              />
              <Text w={110} mt={30} ta="right" fw={600}>
                {money(amountOf(line))}
              </Text>
            </Group>
          ))}
          <Group>
            <KeyButton
              keys="F4"
              label={t('till.add-item')}
              onPress={() => setLines([...lines, lineFor(items[0]?.id)])}
            />
            <Text size="xs" c="dimmed">
              {t('till.remove-item')}
            </Text>
          </Group>
        </Stack>
      }
    />
  );
}

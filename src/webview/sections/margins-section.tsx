/** What each guarantee has to spare, with a picture of all runs against its limits. */
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { plain } from '../../report/figures';
import { marginWords, seenSentence } from '../../report/margin-text';
import { pictureCurves, pictureSentence, type Card } from '../../report/picture-view';
import type { Curve } from '../../report/plots';
import type { Margin, Picture } from '../../report/results/margin';
import { Section, useCapped } from '../controls';
import { Plot } from '../plots/plot';
import { useTimeline, type Timeline } from '../plots/timeline';
import { ZoomTools } from '../plots/zoom-tools';
import { ConstraintLink } from '../source-link';

export function Margins({ cards, title }: { cards: readonly Card[]; title: string }): JSX.Element | null {
  if (cards.length === 0) return null;
  return (
    <Section title={title}>
      <div class="cards">
        {cards.map((card) => (
          <div class="broken">
            <Lines lines={card.lines} />
            {card.picture && <Runs picture={card.picture} />}
          </div>
        ))}
      </div>
    </Section>
  );
}

function Lines({ lines }: Pick<Card, 'lines'>): JSX.Element {
  const [shown, more] = useCapped(lines, 12, 'guarantees');
  return (
    <>
      {shown.map(({ constraint, margin }) => (
        <>
          <ConstraintLink citation={constraint} />
          {margin && <MarginLine margin={margin} />}
        </>
      ))}
      {more}
    </>
  );
}

export function MarginLine({ margin, opening }: { margin: Margin; opening?: string }): JSX.Element {
  const { quantity, finding, amount } = marginWords(margin);
  return (
    <p class={margin.slack < 0 && margin.bound !== 'lower' ? 'margin over' : 'margin'}>
      {opening}
      <code>{quantity}</code>
      {finding}: <strong>{amount}</strong>.{seenSentence(margin)}
    </p>
  );
}

function Runs({ picture }: { picture: Picture }): JSX.Element {
  const { steps, unit, worst, inputs, sampleTime, isSingle } = picture;
  const curves = useMemo(() => pictureCurves(picture), [picture]);
  const timeline = useTimeline({ first: 0, last: Math.ceil(steps[steps.length - 1]) }, { sampleTime });
  const mark = worst && {
    step: worst.step,
    value: worst.value,
    label: `${plain(worst.value, 4)} ${unit ?? ''}`.trim(),
  };
  const varying = isSingle ? [] : inputs.filter(({ values }) => values.some((value) => value !== values[0]));
  const steady = inputs.filter((input) => !varying.includes(input));
  const has = (...looks: Curve['look'][]): boolean => curves.some(({ look }) => looks.includes(look));
  const run = isSingle
    ? 'the run'
    : !worst
      ? 'the sample run'
      : worst?.isWorst
        ? 'the worst run'
        : 'the worst run found';
  return (
    <>
      <Plot
        curves={curves}
        timeline={timeline}
        unit={unit}
        height={250}
        rest={worst?.step ?? steps.at(-1)}
        mark={mark}
      />
      <div class="legend">
        {has(undefined) && <Key swatch="0" words={run} />}
        {has('top') && <Key swatch="band" words="all runs" />}
        {has('sample') && <Key swatch="sample" words="sample runs" />}
        {has('upper', 'lower') && <Key swatch="1" words="limit" />}
        {has('aim') && <Key swatch="aim" words="in the long run" />}
        <div class="tools">
          <ZoomTools timeline={timeline} />
        </div>
      </div>
      <p class="miss">
        {pictureSentence(picture)}
        {steady.length > 0 &&
          ` In ${isSingle ? 'it' : run}, ${steady.map(({ name, values }) => `${name} = ${plain(values[0] ?? NaN)}`).join(' and ')} throughout.`}
      </p>
      {varying.length > 0 && (
        <div class="multiples">
          {varying.map((input) => (
            <Input
              input={input}
              picture={picture}
              timeline={timeline}
              remark={varying.length > 1 ? 'input' : `input of ${run}`}
            />
          ))}
        </div>
      )}
    </>
  );
}

function Key({ swatch, words }: { swatch: string; words: string }): JSX.Element {
  return (
    <span class="reading">
      <span class={`swatch swatch-${swatch}`} />
      {words}
    </span>
  );
}

interface InputProps {
  readonly input: Picture['inputs'][number];
  readonly picture: Picture;
  readonly timeline: Timeline;
  readonly remark: string;
}

function Input({
  input: { name, unit, values },
  picture: { steps, worst },
  timeline,
  remark,
}: InputProps): JSX.Element {
  const curves = useMemo(() => [{ label: name, steps, values }], [values]);
  return <Plot curves={curves} timeline={timeline} unit={unit} height={108} remark={remark} rest={worst?.step} quiet />;
}

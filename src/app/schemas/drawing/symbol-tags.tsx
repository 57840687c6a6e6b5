import { ArrowUpRight, Minus } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import type { DiagramRequest, PlacedSymbol } from '../../../diagram/model.ts';
import { counted } from '../../../text/counted.ts';
import { classes } from '../../ui/classes.ts';
import { expansionOf, follow, leadsElsewhere } from './symbol-actions.ts';
import type { CanvasExtension } from '../slots.ts';
import { valueFor } from './extension.ts';

const COMPACT = new Intl.NumberFormat('en', { notation: 'compact' });

interface SymbolTagsProps {
  symbol: PlacedSymbol;
  schema: string;
  request: DiagramRequest;
  extension: CanvasExtension;
}

/** The small buttons on a symbol's corner: its instances, its hidden neighbours, the way to its own schema. */
export function SymbolTags({ symbol, schema, request, extension }: SymbolTagsProps): ReactNode {
  const { kind, name, hidden } = symbol;
  const { counts, onShowInstances } = extension;
  const count = (['entity', 'used', 'referenced'].includes(kind) && valueFor(counts, name)) || 0;
  const expansion = expansionOf(symbol, request);
  return (
    <div className="symbol-tags nodrag">
      {leadsElsewhere(symbol, schema) && (
        <Tag className="follow" label={`Go to ${symbol.schema}`} onPress={() => follow(symbol)}>
          <ArrowUpRight aria-hidden />
        </Tag>
      )}
      {expansion && (
        <Tag label={expansion.label} onPress={expansion.toggle}>
          {hidden ? `+${hidden.count}` : <Minus aria-hidden />}
        </Tag>
      )}
      {count > 0 && (
        <Tag
          className="count"
          label={`Show ${counted(count, 'instance')} of ${name}`}
          onPress={() => onShowInstances?.(name)}
        >
          {COMPACT.format(count)}
        </Tag>
      )}
    </div>
  );
}

/** A tag is not a tab stop, because the keyboard has Enter on the symbol and I for the instances. */
function Tag({
  label,
  className,
  onPress,
  children,
}: ComponentProps<'button'> & { label: string; onPress: () => void }): ReactNode {
  return (
    <button
      type="button"
      className={classes('symbol-tag', className)}
      tabIndex={-1}
      title={label}
      aria-label={label}
      onDoubleClick={(event) => event.stopPropagation()}
      onClick={(event) => {
        event.stopPropagation();
        onPress();
      }}
    >
      {children}
    </button>
  );
}

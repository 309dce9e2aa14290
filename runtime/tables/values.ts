// The types of one line's values.

/** A line's values by field name, for code that works on any spec. */
export type Values = Record<string, unknown>;

type NullableKeys<Value> = { [Key in keyof Value]-?: null extends Value[Key] ? Key : never }[keyof Value];
type Writable<Value, Inner> = {
  [Key in keyof Value]: WritableValue<Value[Key], Inner extends `${Key & string}.${infer Name}` ? Name : never>;
};
type WritableValue<Value, Derived> = Value extends readonly (infer Item)[]
  ? readonly WritableValue<Item, Derived>[]
  : Value extends string | number | boolean | null | undefined
    ? Value
    : Value extends bigint
      ? Value | number
      : Input<Value, Derived & keyof Value>;

/**
 * A line as one writes it by hand: nullable and `Derived` keys are optional, and a `number` can stand for a `bigint`.
 * `Inner` has the derived keys of its repeated objects, each as `repeat.key`.
 */
export type Input<Value, Derived extends keyof Value = never, Inner extends string = never> = Writable<
  Omit<Value, NullableKeys<Value> | Derived> & Partial<Pick<Value, NullableKeys<Value> | Derived>>,
  Inner
>;

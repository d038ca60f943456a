import type { Descriptor, Infer, InferInput } from "plainshape";

type Identical<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** `is<T>()` compiles only if the type is exactly `T`: not wider, narrower, `any`, or an intersection that amounts to it. */
export interface Subject<Actual> {
  is<Expected>(...mismatch: Identical<Actual, Expected> extends true ? [] : [actual: Actual]): void;
}

export declare function typeOf<T>(value: T): Subject<T>;
export declare function output<const S extends Descriptor>(schema: S): Subject<Infer<S>>;
export declare function input<const S extends Descriptor>(schema: S): Subject<InferInput<S>>;

export declare const data: unknown;

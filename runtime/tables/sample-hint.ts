/** How to make up a plausible value for a field. */
export interface SampleHint {
  like?: string;
  unique?: boolean;
  oneOf?: readonly string[];
  min?: number;
  max?: number;
  days?: number;
  sum?: readonly string[];
  filled?: number;
  follows?: string;
  daily?: readonly string[];
  usual?: string;
}

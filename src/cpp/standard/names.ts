// What is known of the standard library without reading its headers.
import { wordSet } from "../../model/collections";

export const STD_NAMESPACES = wordSet("ranges views pmr chrono filesystem this_thread experimental placeholders literals tr1 execution numbers");

const INTEGERS = `size_t ssize_t ptrdiff_t intptr_t uintptr_t intmax_t uintmax_t wchar_t char8_t char16_t char32_t off_t time_t pid_t
  int8_t int16_t int32_t int64_t uint8_t uint16_t uint32_t uint64_t int_fast8_t int_fast16_t int_fast32_t int_fast64_t
  uint_fast8_t uint_fast16_t uint_fast32_t uint_fast64_t int_least32_t int_least64_t uint_least8_t uint_least32_t uint_least64_t`;

/** Names that stand for a built-in type, or for a value of one. */
export const BUILTIN_NAMES: ReadonlyMap<string, string> = new Map([
  ...[...wordSet(INTEGERS)].map((name) => [name, name] as const),
  ...["__LINE__", "errno", "EOF", "INT_MAX", "INT_MIN", "UINT_MAX", "SIZE_MAX", "CHAR_BIT"].map((name) => [name, "number"] as const),
  ["NULL", "nullptr"],
  ["nullptr_t", "nullptr"],
]);

const C_FUNCTIONS = wordSet(`
  assert abort exit malloc calloc realloc free memcpy memmove memset memcmp memchr strlen strcmp strncmp strcpy strncpy strchr
  strrchr strstr strtol strtoul strtod atoi atof printf fprintf sprintf snprintf vsnprintf puts fputs putchar fopen fclose fread
  fwrite fflush offsetof isalpha isdigit isspace toupper tolower sqrt pow sin cos floor ceil fabs getenv va_start va_end`);

/** It cannot be a template, so it calls no member of what it is given. */
export const isCFunction = (name: string): boolean => C_FUNCTIONS.has(name) || name.startsWith("__builtin_") || name.startsWith("operator delete");

export const POINTERS = wordSet("unique_ptr shared_ptr weak_ptr auto_ptr optional expected");
export const SEQUENCES = wordSet("vector deque list forward_list array span initializer_list valarray queue stack priority_queue");
export const SETS = wordSet("set multiset unordered_set unordered_multiset flat_set");
export const MAPS = wordSet("map multimap unordered_map unordered_multimap flat_map");
export const LOCKS = wordSet("lock_guard unique_lock scoped_lock shared_lock");
export const FUNCTION_WRAPPERS = wordSet("function move_only_function copyable_function function_ref packaged_task");

const OTHER_TYPES = wordSet(`
  pair tuple variant atomic reference_wrapper future shared_future promise thread jthread any allocator hash less greater equal_to
  string wstring string_view basic_string basic_string_view ostream istream stringstream ostringstream istringstream ifstream ofstream
  u8string u16string u32string wstring_view u8string_view u16string_view u32string_view bitset byte monostate nullopt_t in_place_t
  integer_sequence index_sequence forward_iterator_tag input_iterator_tag bidirectional_iterator_tag random_access_iterator_tag piecewise_construct_t
  mutex exception runtime_error logic_error integral_constant true_type false_type bool_constant enable_shared_from_this`);

const TYPES = new Set([POINTERS, SEQUENCES, SETS, MAPS, LOCKS, FUNCTION_WRAPPERS, OTHER_TYPES].flatMap((names) => [...names]));

export const isStandardType = (name: string): boolean => TYPES.has(name);

/** For a type, the others that convert to it. */
export const STANDARD_CONVERSIONS: ReadonlyMap<string, RegExp> = new Map(Object.entries({
  ostream: /stream$/, istream: /stream$/, string_view: /string$/, basic_string_view: /string$/, exception: /_error$/, span: /^(vector|array)$/,
  input_iterator_tag: /_tag$/, forward_iterator_tag: /^(bidirectional|random_access)_/, bidirectional_iterator_tag: /^random_access_/,
  optional: /./, variant: /./, any: /./, function: /^reference_wrapper$/,
}));

/** Its last template parameters have defaults, such as an allocator. */
export const hasPolicies = (name: string): boolean => (SEQUENCES.has(name) && name !== "array") || SETS.has(name) || MAPS.has(name) || name === "unique_ptr" || name.startsWith("basic_");

/** They order what they are given with `<`, unless they are given a comparator. */
export const ORDERING_FUNCTIONS = wordSet(`
  sort stable_sort partial_sort nth_element lower_bound upper_bound equal_range binary_search min max minmax clamp min_element
  max_element minmax_element merge is_sorted push_heap pop_heap make_heap sort_heap set_union set_intersection set_difference`);
export const EQUATING_FUNCTIONS = wordSet("find count equal unique remove replace mismatch search erase");

const OTHER_FUNCTIONS = wordSet(`
  move forward declval swap exchange addressof as_const ref cref bind mem_fn invoke apply visit async get get_if make_unique
  make_shared make_pair make_tuple make_optional tie begin end next prev advance distance size for_each transform accumulate copy
  copy_if find_if remove_if count_if any_of all_of none_of back_inserter cout cerr cin endl to_string static_pointer_cast
  dynamic_pointer_cast enable_if enable_if_t conditional conditional_t is_same is_same_v decay decay_t void_t`);

/** Whether an unqualified name may come from `using namespace std`. Any other stays unknown, which is safe. */
export function isStandardName(name: string): boolean {
  return isStandardType(name) || ORDERING_FUNCTIONS.has(name) || EQUATING_FUNCTIONS.has(name) || OTHER_FUNCTIONS.has(name);
}

/** The members that the standard library or the language may use on a class that it is given. */
export const PROTOCOL_MEMBERS = wordSet(`
  begin end cbegin cend rbegin rend size data empty swap get front back push_back push_front pop_back pop_front insert emplace_back
  lock unlock try_lock try_lock_for try_lock_until lock_shared unlock_shared try_lock_shared
  allocate deallocate construct destroy max_size rebind other select_on_container_copy_construction is_always_equal
  propagate_on_container_copy_assignment propagate_on_container_move_assignment propagate_on_container_swap allocator_type
  value_type pointer const_pointer void_pointer reference const_reference size_type difference_type iterator const_iterator
  iterator_category iterator_concept element_type pointer_to result_type argument_type is_transparent key_type mapped_type
  min max now is_steady duration rep period time_point generate type value iter_move iter_swap make_error_code make_error_condition`);

/** The language itself calls these, with no template in sight. */
export const COROUTINE_MEMBERS = wordSet(`
  promise_type get_return_object get_return_object_on_allocation_failure initial_suspend final_suspend return_void return_value
  yield_value unhandled_exception await_ready await_suspend await_resume await_transform`);

const STANDARD_VIRTUALS = wordSet(`
  what name message equivalent default_error_condition overflow underflow uflow pbackfail sync xsputn xsgetn seekoff seekpos setbuf
  showmanyc imbue`);

/** Whether the library may call a method of this name on a class that derives from its `base`. */
export const isStandardHook = (base: string, name: string): boolean => STANDARD_VIRTUALS.has(name) || name.startsWith("do_") || base === "char_traits";

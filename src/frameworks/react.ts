import { type Framework, words } from "./framework";

const LEGACY = words("componentWillMount componentWillReceiveProps componentWillUpdate");
const LIFECYCLE = [
  ...words("componentDidMount componentDidUpdate componentWillUnmount componentDidCatch shouldComponentUpdate getSnapshotBeforeUpdate"),
  ...LEGACY,
  ...LEGACY.map((hook) => `UNSAFE_${hook}`),
];

export const react: Framework = {
  name: "React",
  modules: /^(react|preact|preact\/compat)$/,
  roles: [{
    bases: ["Component", "PureComponent"],
    isView: true,
    hooks: ["render", "getChildContext", ...LIFECYCLE],
    // The last one is Next.js's, which loads a page by its path.
    staticHooks: words("getDerivedStateFromProps getDerivedStateFromError defaultProps propTypes contextType contextTypes childContextTypes displayName getInitialProps"),
    inherited: words("setState forceUpdate props state context"),
  }],
  lifecycle: { hooks: LIFECYCLE, runsOn: "a class that extends Component" },
};

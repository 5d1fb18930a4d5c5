// All that our scripts know of Streamlit's inner markup. See streamlit.css.

const STREAMLIT = {
  scroller: "[data-testid=stMain]",
  page: "[data-testid=stMainBlockContainer]",
  grid: ".dvn-scroller",
  drawerLink: "[data-testid=stSidebarNavLink]",
  drawerCloser: "[data-testid=stSidebarCollapseButton] button",
};

import { Burger, Drawer } from "@mantine/core"
import { useState, type ReactNode } from "react"
import { Brand } from "./brand.js"
import classes from "./frame.module.css"
import { Navigation } from "./navigation.js"

export function Frame({ children }: { children: ReactNode }): ReactNode {
  const [isMenuOpen, setMenuOpen] = useState(false)
  const closeMenu = (): void => setMenuOpen(false)
  return (
    <div className={classes.frame}>
      <header className={classes.side}>
        <a href="#content" className={classes.skip}>
          Skip to content
        </a>
        <div className={classes.top}>
          <Brand />
          <Burger hiddenFrom="md" size="sm" aria-label="Open the menu" onClick={() => setMenuOpen(true)} />
        </div>
        <div className={classes.wideOnly}>
          <Navigation />
        </div>
      </header>
      <Drawer
        opened={isMenuOpen}
        onClose={closeMenu}
        size={280}
        title={<Brand />}
        closeButtonProps={{ "aria-label": "Close the menu" }}
      >
        <Navigation onNavigate={closeMenu} />
      </Drawer>
      <main id="content" className={classes.main}>
        {children}
      </main>
    </div>
  )
}

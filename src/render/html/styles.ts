/** Inlined in every page, so that each is one file. Colours have a contrast of at least 4.5 to 1. */
export const STYLES = `
:root{color-scheme:light dark;--page:#fff;--text:#1d232b;--muted:#57626f;--line:#d5dbe2;--panel:#f4f6f8;--link:#0757ba;--keyword:#b3213a;--string:#0a6b3d;--number:#0757ba;--name:#6a36b8}
@media(prefers-color-scheme:dark){:root{--page:#11151a;--text:#e0e5eb;--muted:#9aa6b3;--line:#323b46;--panel:#1a2027;--link:#77b5ff;--keyword:#ff9191;--string:#86d9a5;--number:#77b5ff;--name:#cfadff}}
*{box-sizing:border-box}
[hidden]{display:none!important}
body{margin:0 auto;max-width:66rem;padding:1.25rem;background:var(--page);color:var(--text);font:1rem/1.6 system-ui,sans-serif;overflow-wrap:anywhere}
a{color:var(--link)}
:focus-visible{outline:2px solid var(--link);outline-offset:2px}
.skip:not(:focus){position:absolute;top:-5rem}
header{border-bottom:1px solid var(--line);margin-bottom:1.25rem}
header p{margin:.25rem 0 1rem;color:var(--muted)}
h1{margin:.5rem 0 0;font-size:clamp(1.25rem,4vw,1.9rem);line-height:1.25}
h1 span{display:inline-block;color:var(--muted);font-weight:400}
h2{margin:2rem 0 .5rem;font-size:1.05rem;letter-spacing:.03em}
main>section:first-child h2{margin-top:0}
:is(h2,h3,h4)>span{display:block}
[id]{scroll-margin-top:1rem}
h3,h4{margin:1.25rem 0 .25rem;font-size:1rem}
:is(h2,h3,h4)>a{color:inherit;text-decoration:none}
:is(h2,h3,h4)>a:is(:hover,:focus),:target>a,:target~a{color:var(--link);text-decoration:underline}
p{margin:.6rem 0}
.item{margin-left:clamp(.75rem,3vw,1.75rem)}
.item>:first-child{margin-top:0}
pre,code{font:.875rem/1.5 ui-monospace,Menlo,Consolas,monospace}
pre{margin:.75rem 0;padding:.75rem 1rem;overflow-x:auto;background:var(--panel);border:1px solid var(--line);border-radius:6px}
:not(pre)>code{padding:.1em .3em;background:var(--panel);border-radius:4px}
blockquote{margin:.75rem 0;padding-left:1rem;border-left:4px solid var(--line)}
dt{font-weight:600}
:target>dt{color:var(--link)}
dd>:first-child{margin-top:0}
dd{margin-left:clamp(.75rem,3vw,1.75rem)}
hr{margin:1.5rem 0;border:0;border-top:1px solid var(--line)}
table{display:block;max-width:100%;margin:.75rem 0;overflow-x:auto;border-collapse:collapse;overflow-wrap:normal}
th,td{padding:.3rem .75rem;border:1px solid var(--line);text-align:left;vertical-align:top}
.center{text-align:center}.right{text-align:right}
main{min-width:0}
nav ul{display:flex;flex-wrap:wrap;gap:.25rem 1rem;margin:0 0 1.5rem;padding:0;list-style:none;font-size:.875rem}
nav a{text-decoration:none}
@media(min-width:52rem){.page{display:grid;grid-template-columns:13rem 1fr;gap:2rem}nav ul{position:sticky;top:1rem;flex-flow:column;max-height:calc(100vh - 2rem);overflow-y:auto;padding:4px}}
.hljs-keyword,.hljs-type{color:var(--keyword)}
.hljs-string{color:var(--string)}
.hljs-number,.hljs-literal{color:var(--number)}
.hljs-title,.hljs-built_in,.hljs-meta{color:var(--name)}
.hljs-comment{color:var(--muted);font-style:italic}
form{display:flex;flex-wrap:wrap;gap:.75rem}
form>*{flex:1 1 9rem}
form>div{flex-basis:13rem}
label{display:block;color:var(--muted);font-size:.875rem}
form>label:first-child{flex:3 1 16rem}
input,select{display:block;width:100%;height:2.5rem;padding:0 .5rem;background:var(--page);color:var(--text);border:1px solid var(--muted);border-radius:6px;font:1rem system-ui,sans-serif}
.switch{display:flex;align-items:center;gap:.5rem;padding-top:.4rem}
.switch input{width:1.1rem;height:1.1rem;margin:0}
::placeholder{color:var(--muted);opacity:1}
.top{display:flex;align-items:center;justify-content:space-between;gap:1rem;white-space:nowrap}
.top form{flex:0 1 18rem;min-width:0}
#count{color:var(--muted)}
#pages{margin:0;padding:0;list-style:none}
#pages li{display:flex;flex-wrap:wrap;gap:0 1rem;padding:.4rem 0;border-top:1px solid var(--line)}
#pages a{text-decoration:none}
#pages li>a{flex:0 1 25rem}
#pages p{flex:1 1 100%;display:flex;flex-wrap:wrap;gap:.3rem .4rem;margin:.25rem 0 .15rem;color:var(--muted);font-size:.875rem}
#pages button{color:inherit;font:inherit;cursor:pointer}
#pages p>*{padding:0 .45rem;background:var(--panel);border:1px solid var(--line);border-radius:4px}
#pages span{flex:1 1 18rem}
`;

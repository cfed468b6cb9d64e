// Starts Swagger UI. Only the browser knows the prefix under which it reaches the service.
window.onload = async () => {
  const root = new URL("..", location.href);
  const url = new URL("v3/api-docs", root).href;
  const spec = await (await fetch(url)).json();
  window.ui = SwaggerUIBundle({
    url,
    spec: { ...spec, servers: [{ url: root.href.replace(/\/$/, "") }] },
    dom_id: "#swagger-ui",
    deepLinking: true,
    displayRequestDuration: true,
    tryItOutEnabled: true,
    validatorUrl: null,
  });
};

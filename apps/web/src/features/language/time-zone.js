// No request header names the browser's time zone, so a cookie tells the server.
{
  const zone = encodeURIComponent(Intl.DateTimeFormat().resolvedOptions().timeZone)
  // biome-ignore lint/suspicious/noDocumentCookie: the Cookie Store API exists only on HTTPS.
  document.cookie = `time_zone=${zone}; path=/; max-age=31536000; samesite=lax`
}
